import { FlattenedEncrypt, FlattenedSign, GeneralSign } from 'jose';
import { describe, expect, test } from 'vitest';
import {
  base64url,
  CLAIMS,
  encrypted,
  hs256,
  rs256,
  SECRET,
  signAsWritten,
  wrap,
} from '../../testing/sample-tokens';
import { LIMITS } from '../limits';
import { findTokens } from './find-tokens';

const base64 = (text) => Buffer.from(text).toString('base64');
const texts = async (pasted) => (await findTokens(pasted)).tokens.map((token) => token.text);
const only = async (pasted) => {
  const { tokens } = await findTokens(pasted);
  expect(tokens).toHaveLength(1);
  return tokens[0];
};
const numbered = (lines, prefix) =>
  lines
    .split('\n')
    .map((line, index) => prefix(index) + line)
    .join('\n');

const TOKEN = await hs256();
const OTHER = await hs256({ sub: 'other' });
const PADDED = signAsWritten(base64('{"alg":"HS256" }'), base64(JSON.stringify(CLAIMS)), 'base64');
const SD_JWT = `${TOKEN}~${base64url('["c2FsdA","name","Alex"]')}~${base64url('["cGVwcGVy","NZ"]')}~`;
const SAMPLES = [
  ['HS256', TOKEN, 'jws'],
  ['RS256', await rs256(), 'jws'],
  ['standard base64', PADDED, 'jws'],
  ['unsigned', `${base64url('{"alg":"none"}')}.${base64url('{"sub":"anyone at all"}')}.`, 'jws'],
  ['a spaced header', signAsWritten(base64url('{\n  "alg": "HS256"\n}'), base64url('plain words')), 'jws'],
  ['detached', TOKEN.replace(/\..*\./, '..'), 'jws'],
  ['JWE', await encrypted(), 'jwe'],
  ['SD-JWT', SD_JWT, 'sd-jwt'],
  ['SD-JWT with key binding', SD_JWT + (await hs256({ nonce: 'n' }, { typ: 'kb+jwt' })), 'sd-jwt'],
];

const SETTINGS = {
  nothing: (t) => t,
  'a request': (t) => `GET / HTTP/1.1\r\nAuthorization: Bearer ${t}\r\nAccept: */*\r\n`,
  'a sentence': (t) => `I sent “${t}”, and it fails.`,
  'glued text': (t) => `keyId_they${t}`,
  'a bash command': (t) => `curl -H "Authorization: Bearer ${wrap(t, 70, '\\\n')}" \\\n  https://a.example`,
  'a cmd command': (t) => `curl -H ^"Authorization: Bearer ${wrap(t, 70, '^\r\n')}^" ^\r\n  --compressed`,
  'a PowerShell command': (t) => `irm -Token ${wrap(t, 70, '`\r\n  ')} \`\r\n  -Uri $uri`,
  'Java literals': (t) => `String t = "${wrap(t, 50, '"\n    + "')}";`,
  'Python literals': (t) => `t = (b'${wrap(t, 50, "'\n     b'")}')`,
  'PHP literals': (t) => `$t = '${wrap(t, 50, "' .\n  '")}';`,
  'Visual Basic literals': (t) => `t = "${wrap(t, 50, '" & _\r\n  "')}"`,
  'a comment': (t) => `// ${wrap(t, 60, '\n// ')}\nconst next = 1;`,
  'JSON in JSON in JSON': (t) => JSON.stringify(JSON.stringify({ body: JSON.stringify({ t: wrap(t, 64) }) })),
  'JSON escapes': (t) =>
    `{"t":"${t.replaceAll('.', '\\u002e').replaceAll('/', '\\/').replaceAll('=', '\\u003D')}"}`,
  'a URL in a URL': (t) =>
    `/in?next=${encodeURIComponent(`/cb?t=${encodeURIComponent(t).replaceAll('.', '%2E')}&a=b`)}`,
  'JSON in a cookie': (t) => `s=${encodeURIComponent(JSON.stringify({ t }).replaceAll('/', '\\/'))}; Path=/`,
  'cookie chunks': (t) => `s.1=${t.slice(25, 50)}; theme=dark; s.2=${t.slice(50)}; s.0=${t.slice(0, 25)}`,
  YAML: (t) => `token: >-\n  ${wrap(t, 60, '\n  ')}\nuser: alex`,
  'a coloured log': (t) => `\x1b[32mINFO\x1b[0m ${t.replaceAll('.', '\x1b[0m.\x1b[1;35m')}\x1b[0mdone`,
  'log prefixes': (t) => numbered(`got ${wrap(t, 60)}\nfinished`, (n) => `12:00:${10 + n}.5 api-1 | [info] `),
  'a quoted e-mail': (t) => `Alex wrote:\n> > ${wrap(t, 64, '\n> > ')}\n> > Thanks\n`,
  'quoted-printable': (t) =>
    `${wrap(`<a href=3D"/?t=3D${t.replaceAll('=', '=3D')}">`, 200, '').replace(/[^=]{70}/g, '$&=\r\n')}`,
  HTML: (t) => `<p>&quot;${wrap(t, 40, '<wbr>').replaceAll('.', '&#46;')}&quot;</p>`,
  'a box': (t) => `┌──┐\n│ ${wrap(t, 50, ' │\n│ ')}   │\n└──┘`,
  Markdown: (t) => `**${t.replaceAll('_', '\\_')}**`,
  'invisible characters': (t) => `\ufeff${t.slice(0, 1)}\u200b${t.slice(1, -2)}\u00ad${t.slice(-2)}\u00a0`,
  'spaces for line breaks': (t) => `${wrap(t, 64, ' ')} please`,
  'parts on their own lines': (t) => t.replaceAll('.', '\n.\n'),
  base64: (t) => base64(`${t}\n`),
  'wrapped base64 in YAML': (t) => `data:\n  token: ${wrap(base64(t), 76, '\n    ')}\nkind: Secret`,
  'base64 twice': (t) => base64(base64(t)),
  'base64 JSON': (t) => `s=base64-${base64url(JSON.stringify({ access_token: t }))}`,
  'a Basic password': (t) => `Basic ${base64(`abc:${t}`)}`,
  'a Basic password, one place on': (t) => `Basic ${base64(`abcd:${t}`)}`,
};

describe.each(SAMPLES)('%s', (_, token, form) => {
  test.each(Object.entries(SETTINGS))('is found in %s', async (_name, set) => {
    const pasted = set(token);
    const { text, form: found, pieces } = await only(pasted);
    expect([text, found]).toEqual([token, form]);
    expect(pieces?.map(({ start, end }) => pasted.slice(start, end)).join('') ?? token).toBe(token);
  });

  test('rejoins at any width, and leaves the next line alone', async () => {
    for (let width = 8; width < 200; width += 1) {
      expect(await texts(`${wrap(`Bearer ${token}`, width)}\nThanks, Alex`), `width ${width}`).toEqual([
        token,
      ]);
    }
  });
});

describe('where a token ends', () => {
  test.each([' next', '. Next', '.', '...', '/confirm', '%', '&a=b', `\n${base64url(SECRET)}`, '\n~\n~'])(
    'a whole signature ends before %j',
    async (after) => expect(await texts(TOKEN + after)).toEqual([TOKEN]),
  );

  test.each(['x', '-suffix', '.extra'])('%j that is glued on stays', async (after) => {
    expect(await texts(`t: ${TOKEN}${after}`)).toEqual([TOKEN + after]);
  });

  test.each([
    ['cut in the signature', TOKEN.slice(0, -6)],
    ['cut in the payload', TOKEN.slice(0, 90)],
    ['without a signature', TOKEN.slice(0, -44)],
    ['shortened', `${TOKEN.slice(0, 60)}…${TOKEN.slice(-20)}`],
    ['shortened in its header', `${TOKEN.slice(0, 20)}...${TOKEN.slice(-20)}`],
    ['without its start', TOKEN.slice(9)],
    ['a payload alone', TOKEN.split('.')[1]],
    ['with a stray character in the header', `${TOKEN.slice(0, 18)}!${TOKEN.slice(18)}`],
    ['with a stray character in the payload', `${TOKEN.slice(0, 70)}*${TOKEN.slice(70)}`],
    ['with a stray character in the signature', `${TOKEN.slice(0, -9)}–${TOKEN.slice(-8)}`],
  ])('a token %s keeps its damage and takes no more', async (_, damaged) => {
    for (const pasted of [
      damaged,
      `Bearer ${damaged}\nAccept: a.b`,
      `{"t":"${damaged}","u":"a.b"}`,
      `${damaged} is it. Yes`,
    ]) {
      expect(await texts(pasted)).toEqual([damaged]);
    }
  });

  test('a wrapped signature of an odd length is kept whole', async () => {
    const hex = signAsWritten(...TOKEN.split('.', 2), 'hex');
    expect(await texts(wrap(hex, 64))).toEqual([hex]);
  });

  test('a break where a smaller RSA signature would end is not the end', async () => {
    const token = SAMPLES[1][1];
    expect(await texts(`${token.slice(0, -171)}\n${token.slice(-171)}`)).toEqual([token]);
  });
});

describe('several tokens', () => {
  test.each(['\n', ' ', ',', ''])('are told apart across %j', async (gap) => {
    expect(await texts(TOKEN + gap + OTHER)).toEqual([TOKEN, OTHER]);
  });

  test('numbered names are not always chunks', async () => {
    const { tokens } = await findTokens(`token_1=${TOKEN}&token_2=${OTHER}`);
    expect(tokens.map(({ label }) => label)).toEqual(['token_1', 'token_2']);
  });

  test('one that repeats is listed once', async () => {
    const entries = [TOKEN, OTHER, TOKEN].map((t) => ({
      headers: [{ name: 'Authorization', value: `Bearer ${t}` }],
    }));
    expect(await texts(JSON.stringify({ log: { entries } }, null, 2))).toEqual([TOKEN, OTHER]);
  });

  test('a token in the claims of another is not a second one', async () => {
    const outer = await hs256({ alg: 'x', inner: TOKEN });
    expect(await texts(`"${outer}"`)).toEqual([outer]);
  });

  test('the list is capped, and says so', async () => {
    const many = await Promise.all(Array.from({ length: 51 }, (_, n) => hs256({ n })));
    const { tokens, findings } = await findTokens(many.join('\n'));
    expect(tokens.map(({ text }) => text)).toEqual(many.slice(0, 50));
    expect(findings).toMatchObject([{ code: 'many-tokens' }]);
  });
});

test.each([
  ['id_token', `{"id_token": "${TOKEN}"}`],
  ['id_token', `{\n  \x1b[34m"id_token"\x1b[0m: \x1b[32m"${TOKEN}"\x1b[0m\n}`],
  ['access_token', `https://a.example/#state=1&access_token=${TOKEN}`],
  ['access_token', `sb-auth=base64-${base64url(JSON.stringify({ access_token: TOKEN }))}`],
  ['Authorization', `Authorization: Bearer ${TOKEN}`],
  ['X-Auth', `{"name": "X-Auth",\n "value": "${TOKEN}"}`],
  ['id_token', `<input type="hidden" name="id_token" value="${TOKEN}">`],
  ['Token', `<ns:Token>${TOKEN}</ns:Token>`],
  ['token', `token: >-\n  ${TOKEN}`],
  ['token', `token: ${base64(TOKEN)}`],
  ['session', `session\t${TOKEN}\t/`],
  ['__Secure-authjs.session-token', `Cookie: __Secure-authjs.session-token=${TOKEN}`],
  [
    'authjs.session-token',
    `authjs.session-token.1=${TOKEN.slice(80)}; authjs.session-token.0=${TOKEN.slice(0, 80)}`,
  ],
  [null, `The token is ${TOKEN}`],
])('the label is %s', async (label, pasted) => {
  expect((await only(pasted)).label).toBe(label);
});

describe('what was removed', () => {
  test('white space round a token is not worth a word', async () => {
    expect((await only(`\n ${TOKEN}\r\n`)).findings).toEqual([]);
    expect((await only(`\n ${PADDED}\r\n`)).findings).toEqual([]);
  });

  test.each([
    ['`Bearer` prefix', `Bearer ${TOKEN}`],
    ['quotes', `b'${TOKEN}'`],
    ['`%` after it', `${TOKEN}%`],
    ['line breaks', wrap(TOKEN, 64)],
    ['U+200B', wrap(TOKEN, 64, '\u200b')],
    ['U+FEFF', `\ufeff${TOKEN}`],
    ['Removed: percent-encoding.', encodeURIComponent(PADDED)],
    ['Removed: backslash escapes.', wrap(TOKEN, 64, '\\n')],
    ['cookie chunks', `s.0=${TOKEN.slice(0, 80)}; s.1=${TOKEN.slice(80)}`],
    ['base64', base64(TOKEN)],
  ])('names %s', async (words, pasted) => {
    expect((await only(pasted)).findings).toMatchObject([
      { code: 'unwrapped', message: expect.stringContaining(words) },
    ]);
  });

  test('pieces are given across gaps, and not through an encoding', async () => {
    expect((await only(`t=${TOKEN.slice(0, 50)}\n${TOKEN.slice(50)}`)).pieces).toEqual([
      { start: 2, end: 52 },
      { start: 53, end: TOKEN.length + 3 },
    ]);
    expect((await only(TOKEN.replaceAll('.', '%2E'))).pieces).toBeNull();
  });
});

describe('forms in which every character counts', async () => {
  const [key, payload] = [Buffer.from(SECRET), Buffer.from('{"note":"a } b"')];
  const general = new GeneralSign(payload);
  for (const alg of ['HS256', 'HS384']) general.addSignature(key).setProtectedHeader({ alg });
  const raw = { alg: 'HS256', b64: false, crit: ['b64'] };
  const rawSigned = await new FlattenedSign(payload).setProtectedHeader(raw).sign(key);

  test.each([
    ['jws-json', await general.sign()],
    ['jws-json', await new FlattenedSign(payload).setUnprotectedHeader({ alg: 'HS256' }).sign(key)],
    ['jws-json', { ...rawSigned, payload: String(payload) }],
    [
      'jwe-json',
      await new FlattenedEncrypt(payload)
        .setProtectedHeader({ alg: 'dir', enc: 'A128GCM' })
        .encrypt(key.subarray(0, 16)),
    ],
  ])('%s is found alone and in other text', async (form, object) => {
    const text = JSON.stringify(object, null, 2);
    expect(await only(text)).toMatchObject({ text, form, findings: [] });
    expect(await only(`POST /\n\n{"jws": ${text}, "n": 1}`)).toMatchObject({ text, form, label: 'jws' });
  });

  test('a JSON form is found in a JSON string', async () => {
    const text = JSON.stringify(await general.sign());
    expect(await texts(JSON.stringify({ body: text }))).toEqual([text]);
  });

  test('a raw payload keeps its spaces and escapes', async () => {
    const token = signAsWritten(base64url(JSON.stringify(raw)), 'costs 5%20 \\n "each"');
    expect(await texts(`sig: ${token}\nnext.line`)).toEqual([token]);
  });
});

test.each([
  ['text', ' '.repeat(LIMITS.pastedText) + TOKEN],
  ['clean token', TOKEN.replace('.eyJ', `.eyJ${'A'.repeat(LIMITS.token)}`)],
  ['token in text', `t=${TOKEN.replace('.eyJ', `.eyJ${'A'.repeat(LIMITS.token)}`)}`],
])('a %s over its limit is refused', async (_, pasted) => {
  expect(await findTokens(pasted)).toMatchObject({ tokens: [], findings: [{ code: 'too-large' }] });
});
