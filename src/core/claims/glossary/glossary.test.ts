import { expect, test } from 'vitest';
import { CLAIMS, explainMember } from './glossary';
import { HEADER } from './header';

test.each([
  ['exp', 'Expiry time'],
  ['at_hash', 'Access token hash'],
  ['htu', 'HTTP address'],
  ['hd', 'Hosted domain'],
  ['tid', 'Tenant ID'],
  ['realm_access', 'Realm roles'],
  ['cognito:groups', 'Groups'],
  ['custom:plan', 'Custom attribute'],
  ['gty', 'Grant type'],
  ['https://example.com/roles', 'Namespaced claim'],
  ['http://schemas.microsoft.com/ws/2008/06/identity/claims/role', 'Role'],
  ['http://schemas.xmlsoap.org/ws/2005/05/identity/claims/nameidentifier', 'User ID'],
])('explains the claim %s', (name, title) => {
  expect(explainMember(name, 'payload')?.title).toBe(title);
});

test('a name means what it does in its own part', () => {
  expect(explainMember('typ', 'header')?.meaning).toContain('at+jwt');
  expect(explainMember('typ', 'payload')?.meaning).toContain('Keycloak');
  expect(explainMember('alg', 'payload')).toBeUndefined();
  expect(explainMember('custom:plan', 'header')).toBeUndefined();
});

test.each(['', 'EXP', '__proto__', 'constructor', 'toString'])('does not know %j', (name) => {
  expect(explainMember(name, 'header')).toBeUndefined();
  expect(explainMember(name, 'payload')).toBeUndefined();
});

test.each([
  ['header', HEADER],
  ['payload', CLAIMS],
])('each %s entry is there once, as one short line with paired backticks', (_where, entries) => {
  const names = entries.map(([name]) => name);
  expect(names).toEqual([...new Set(names)]);
  for (const [, , meaning] of entries) {
    expect(meaning).toMatch(/^.{15,100}\.$/);
    expect(meaning.split('`').length % 2).toBe(1);
  }
});
