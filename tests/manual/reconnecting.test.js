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

test('the back-off grows, starts over after a connection, and ends on leaving', async () => {
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(Math, 'random').mockReturnValue(0);
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const times = [];
  const chat = new ChatBloc(async () => {
    if (times.push(Date.now()) !== 4) throw new Error('refused');
    return new ReadableStream({ start: (stream) => (stream.enqueue('hello'), stream.close()) });
  });
  chat.add({ type: 'joined' });
  await vi.advanceTimersByTimeAsync(6000);
  expect(times).toEqual([0, 500, 1500, 3500, 4500, 5000, 6000]);
  expect(chat.state).toEqual({ status: 'connecting', lines: ['hello'] });
  chat.add({ type: 'joined' });
  expect(times).toHaveLength(8);
  chat.add({ type: 'left' });
  await vi.advanceTimersByTimeAsync(60_000);
  expect([times.length, vi.getTimerCount(), chat.state.status]).toEqual([8, 0, 'offline']);
  expect(report).toHaveBeenCalledOnce();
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
