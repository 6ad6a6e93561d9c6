import type { Entry } from './entry';

/** What Auth0 adds to access and ID tokens. */
export const AUTH0: readonly Entry[] = [
  ['gty', 'Grant type', 'Auth0: how the token was obtained, such as `client-credentials`.'],
  ['permissions', 'Permissions', 'Auth0: what the user may do in this API, directly or through roles.'],
  ['org_id', 'Organisation ID', 'Auth0: the organisation that the user signed in through.'],
  ['org_name', 'Organisation name', 'Auth0: the name of the organisation that the user signed in through.'],
  [
    'app_metadata',
    'Application metadata',
    'Auth0 and Supabase: data about the user that the user cannot edit.',
  ],
  [
    'user_metadata',
    'User metadata',
    'Auth0 and Supabase: data that the user can edit, so grant no access by it.',
  ],
];
