import { once } from 'node:events';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { codeOf } from './page-code.js';

const { ChatBloc, openSocket } = await codeOf('recipes/reconnecting');
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** A chat on a fake clock, whose nth attempt gets the stream that `serve(n)` gives, or is refused. */
function joined(serve) {
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(Math, 'random').mockReturnValue(0);
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const times = [];
  const chat = new ChatBloc(async () => {
    const start = serve(times.push(Date.now()));
    if (!start) throw new Error('unreachable');
    return new ReadableStream({ start });
  });
  chat.add({ type: 'joined' });
  onTestFinished(() => chat.close());
  const gaps = () => times.slice(1).map((time, n) => Math.round((time - times[n]) / 100) * 100);
  return { chat, times, gaps, report };
}

test.each([
  ['ends', (stream) => stream.close()],
  ['fails', (stream) => stream.error(new Error('reset'))],
])('the back-off grows, and starts over when a lasting connection %s', async (_, drop) => {
  const lasting = (stream) => void (stream.enqueue('hello'), setTimeout(drop, 5000, stream));
  const { chat, times, gaps, report } = joined((n) => n === 4 && lasting);
  await vi.advanceTimersByTimeAsync(10_100);
  expect(gaps()).toEqual([500, 1000, 2000, 5000, 500, 1000]);
  expect(chat.state).toEqual({ status: 'connecting', lines: ['hello'] });
  chat.add({ type: 'joined' });
  expect(times).toHaveLength(8);
  chat.add({ type: 'left' });
  await vi.advanceTimersByTimeAsync(60_000);
  expect([times.length, vi.getTimerCount(), chat.state.status]).toEqual([8, 0, 'offline']);
  expect(report).toHaveBeenCalledOnce();
});

test('it backs off from a server that accepts and then closes', async () => {
  const { chat, gaps } = joined(() => (stream) => stream.close());
  await vi.advanceTimersByTimeAsync(8000);
  expect([gaps(), chat.state.status]).toEqual([[500, 1000, 2000, 4000], 'connecting']);
});

test('over a real socket it outlasts a refusal and a drop, and leaving hangs up', async () => {
  vi.stubGlobal('WebSocket', WebSocket);
  let attempts = 0;
  const server = new WebSocketServer({
    host: '127.0.0.1',
    port: 0,
    verifyClient: () => ++attempts > 1,
  });
  server.on('connection', (socket) => socket.send(`attempt ${attempts}`));
  await once(server, 'listening');
  const chat = new ChatBloc((signal) =>
    openSocket(`ws://127.0.0.1:${server.address().port}`, signal),
  );
  onTestFinished(() => chat.close().then(() => server.close()));

  chat.add({ type: 'joined' });
  await eventually(() => chat.state).toEqual({ status: 'online', lines: ['attempt 2'] });
  for (const socket of server.clients) socket.terminate();
  await eventually(() => chat.state).toEqual({
    status: 'online',
    lines: ['attempt 2', 'attempt 3'],
  });
  chat.add({ type: 'left' });
  await eventually(() => server.clients.size).toBe(0);
  await chat.idle();
  expect(chat.state.status).toBe('offline');
});

test('a refused login ends offline, and a cancelled attempt reports nothing', async () => {
  vi.stubGlobal('WebSocket', WebSocket);
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => socket.close(1008, 'Wrong password.'));
  await once(server, 'listening');
  const chat = new ChatBloc((signal) =>
    openSocket(`ws://127.0.0.1:${server.address().port}`, signal),
  );
  onTestFinished(() => chat.close().then(() => server.close()));

  chat.add({ type: 'joined' });
  chat.add({ type: 'joined' });
  await eventually(() => chat.state.status).toBe('offline');
  const errors = report.mock.calls.flat().filter((part) => part instanceof Error);
  expect(errors.map(({ message }) => message)).toEqual(['Wrong password.']);
});
