import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { checkUrl, curlCommand, discoveryUrl } from './key-url';

describe('discoveryUrl', () => {
  it.each([
    ['https://id.example/', 'https://id.example/.well-known/openid-configuration'],
    ['https://id.example/realms/a', 'https://id.example/realms/a/.well-known/openid-configuration'],
    ['id.example', 'https://id.example/.well-known/openid-configuration'],
    ['https://id.example/delete?then=', ''],
    ['https://id.example/other#', ''],
    ['orders', ''],
    ['urn:issuer', ''],
    [null, ''],
  ])('of %j is %j', (issuer, url) => expect(discoveryUrl(issuer)).toBe(url));
});

describe('checkUrl', () => {
  it.each([
    'https://id.example/k',
    ' https://id.example/k ',
    'http://localhost:8080/k',
    'http://127.0.0.1/k',
    'http://[::1]/k',
  ])('allows %j', (text) => expect(checkUrl(text).url.href).toBe(text.trim()));

  it.each([
    ['http://id.example/k', 'plain HTTP'],
    ['http://localhost.id.example/k', 'plain HTTP'],
    ['http://127.0.0.1.id.example/k', 'plain HTTP'],
    ['http://notlocalhost/k', 'plain HTTP'],
    ['https://user:word@id.example/k', 'user name'],
    ['https://trusted.example@id.example/k', 'user name'],
    ['javascript:alert(1)', 'not a web address'],
    ['data:application/json,{}', 'not a web address'],
    ['/jwks', 'not a web address'],
    ['https://', 'not a web address'],
  ])('refuses %j', (text, words) =>
    expect(checkUrl(text)).toEqual({ refusal: expect.stringContaining(words) }),
  );

  it('spells a look-alike host as it will be sent', () =>
    expect(checkUrl('https://exаmple.test/#x').url.href).toBe('https://xn--exmple-4nf.test/'));
});

describe.skipIf(process.platform === 'win32')('curlCommand', () => {
  // Stand-ins that print their arguments, so that nothing is requested.
  const run = (command) =>
    execFileSync('sh', ['-c', `curl() { printf '%s\\n' "$@"; }; jq() { tail -n 1; }; ${command}`], {
      encoding: 'utf8',
    });

  it.each([true, false])('passes the address as one word, unexpanded (discovery: %s)', (isDiscovery) => {
    const url = new URL("https://id.example/it's/$(echo);$HOME?a[1-3]={b,c}&d=`echo`");
    expect(run(curlCommand(url, isDiscovery)).split('\n')).toEqual([
      '-fsSLg',
      '--proto',
      '=https',
      '--url',
      url.href,
      '',
    ]);
  });
});
