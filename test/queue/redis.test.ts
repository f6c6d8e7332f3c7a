// A link checks its options when it is made, and connects only when it is opened, which none is here.
import { startWorker, summariseOnQueue } from 'macrosim/queue';
import { expect, test } from 'vitest';
import { RedisLink } from '../../src/queue/redis.js';
import { expectRefusal } from '../support/expect.js';
import { expectRejection } from '../support/runs.js';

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
  'redis://user:1234#5@host',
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

test('an address given in the wrong place is not shown', async () => {
  const misplaced = 'rediss://me:secret@host';
  expectRefusal(() => link({ redis: 'redis://host', queue: misplaced }), 'invalid-argument', /got 'rediss:\/\/…'/);
  await expectRejection(startWorker(misplaced), 'invalid-argument', /^(?!.*secret)/);
  await expectRejection(summariseOnQueue(misplaced, {}), 'invalid-argument', /^(?!.*secret)/);
});
