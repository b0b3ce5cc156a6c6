import type { Subject } from '../subject';

export const MOBILE: Subject = {
  name: 'mobile hosts',
  services: {
    host: {
      apis: [
        '@react-native-async-storage/async-storage#',
        'expo-secure-store#',
        'react-native#Alert',
        'react-native#AppState',
        'react-native#Linking',
        'react-native#Share',
      ],
    },
  },
};
