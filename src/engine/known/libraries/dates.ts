import type { Subject } from '../subject';

export const DATES: Subject = {
  name: 'date libraries',
  state: {
    ambient: {
      clock: {
        functions: ['luxon#DateTime.now'],
      },
    },
  },
  services: {
    clock: {
      withoutArguments: [
        'moment#',
        'moment#utc',
        'moment-timezone#',
        'moment-timezone#utc',
        'dayjs#',
        'dayjs#utc',
        'luxon#DateTime.local',
        'luxon#DateTime.utc',
      ],
      apis: [
        'moment#now',
        'date-fns#isToday',
        'date-fns#isTomorrow',
        'date-fns#isYesterday',
        'date-fns#isPast',
        'date-fns#isFuture',
        'date-fns#isThisHour',
        'date-fns#isThisWeek',
        'date-fns#isThisMonth',
        'date-fns#isThisYear',
        'date-fns#startOfToday',
        'date-fns#startOfTomorrow',
        'date-fns#startOfYesterday',
        'date-fns#endOfToday',
        'date-fns#endOfTomorrow',
        'date-fns#endOfYesterday',
        'date-fns#formatDistanceToNow',
        'date-fns#formatDistanceToNowStrict',
        '@js-joda/core#Instant.now',
        '@js-joda/core#LocalDate.now',
        '@js-joda/core#LocalDateTime.now',
        '@js-joda/core#ZonedDateTime.now',
      ],
      packages: ['moment', 'moment-timezone', 'dayjs', 'luxon'],
      methods: ['fromNow', 'toNow', 'diffNow', 'toRelative'],
    },
  },
  injection: {
    clockFunctions: new Map([
      ['moment#', ''],
      ['moment#utc', ''],
      ['moment-timezone#', ''],
      ['moment-timezone#utc', ''],
      ['dayjs#', ''],
      ['dayjs#utc', ''],
      ['luxon#DateTime.now', 'fromMillis'],
      ['luxon#DateTime.local', 'fromMillis'],
    ]),
    detachablePackages: ['moment', 'moment-timezone', 'dayjs', 'date-fns'],
  },
};
