import type { Subject } from '../subject';

export const AWS: Subject = {
  name: 'the AWS SDK',
  state: {
    io: [
      '@aws-sdk/client-s3#S3Client',
      '@aws-sdk/client-dynamodb#DynamoDBClient',
      '@aws-sdk/client-sqs#SQSClient',
      'aws-sdk#S3',
    ],
  },
  services: {
    network: {
      packages: ['aws-sdk', '@aws-sdk/*', 'aws-amplify'],
    },
  },
};
