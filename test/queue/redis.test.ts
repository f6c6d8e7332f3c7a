// A link checks its options when it is made, and connects only when it is opened, which none is here.
import { expect, test } from 'vitest';
import { RedisLink } from '../../src/queue/redis.js';
import { expectRefusal } from '../support/expect.js';

const link = (options) => new RedisLink('test', options);

test.each([
  undefined,
  '',
  6379,
  {},
  'host:6379',
  'redis://',
  'redis:///0',
  'redis://host:0',
  'http://host',
  'redis://host/x',
])('the address %j is refused rather than completed with a default host', (redis) =>
  expectRefusal(() => link({ redis }), 'invalid-argument', /redis must be an address/),
);

test('an address gives its credentials, database and TLS', () => {
  expect(link({ redis: 'rediss://me:p%40ss@[::1]:7000/2' }).address).toEqual({
    host: '::1',
    port: 7000,
    db: 2,
    username: 'me',
    password: 'p@ss',
    tls: {},
  });
});

test('a refusal does not show a password', () => {
  expectRefusal(() => link({ redis: 'reddis://me:secret@host' }), 'invalid-argument', /^(?!.*secret)/);
});

test('the name of the queue and the timeout are checked', () => {
  expectRefusal(() => link({ redis: 'redis://host', queue: 'a:b' }), 'invalid-argument', /queue/);
  expectRefusal(() => link({ redis: 'redis://host', timeoutSeconds: 0 }), 'invalid-argument', /timeoutSeconds/);
});
