import type { Entry } from './entry';

/** Google ID tokens, service accounts and Firebase Authentication. */
export const GOOGLE: readonly Entry[] = [
  ['hd', 'Hosted domain', 'Google: the Workspace domain of the user. Personal accounts have none.'],
  ['google', 'Google details', 'Google Cloud: facts about the machine or access levels behind the request.'],
  [
    'target_audience',
    'Target audience',
    'Google: the audience that a service account wants an ID token for.',
  ],
  [
    'firebase',
    'Firebase sign-in',
    'Firebase: the provider that the user signed in with, and linked identities.',
  ],
  ['user_id', 'User ID', 'The user’s ID. In Firebase it is the same as `sub`.'],
  ['uid', 'User ID', 'The user’s ID, as Firebase custom tokens and Okta name it.'],
  ['provider_id', 'Provider', 'Firebase: the sign-in provider, such as `anonymous`.'],
];
