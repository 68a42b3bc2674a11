import { setTimeout as sleep } from 'node:timers/promises';
import { Posts } from './posts.js';

const MAX_DELAY_MS = 5000;
const MAX_JSON_BYTES = 100_000;
const FAILURE_RATES = { none: 0, some: 0.3, all: 1 };

class Refusal extends Error {
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

/**
 * Returns the request handler for `/v1/feed/…`. It keeps all in memory, believes the `x-user` header,
 * and is as slow and unreliable as `x-delay` and `x-failures` ask.
 */
export function feedService() {
  const routes = routesOver(new Posts(), new Map());
  return async (request, response) => {
    const send = (status, body) =>
      response
        .writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' })
        .end(JSON.stringify(body));
    try {
      const { pathname, searchParams: query } = new URL(`http://127.0.0.1${request.url}`);
      const path = pathname.slice('/v1/feed/'.length);
      const route = routes.get(`${request.method} ${path.replace(/\d+/, ':id')}`);
      if (!route) throw new Refusal(404, 'There is no such endpoint.');
      const user = decodeURIComponent(request.headers['x-user'] ?? '');
      if (!user) throw new Refusal(401, 'Name the user in the x-user header.');
      const body = await read(request, path !== 'uploads');
      await misbehave(request.headers);
      send(200, route({ user, query, body, id: Number(/\d+/.exec(path)?.[0]) }));
    } catch (error) {
      send(error.status ?? 400, { reason: error.message });
    }
  };
}

function routesOver(posts, drafts) {
  const known = (id) => {
    if (!posts.has(id)) throw new Refusal(404, 'There is no such post.');
    return id;
  };
  return new Map(
    Object.entries({
      'GET posts': ({ user, query }) => posts.page(Number(query.get('before')) || Infinity, user),
      'GET posts/:id': ({ user, id }) => posts.get(known(id), user),
      'PUT posts/:id/like'({ user, id, body }) {
        posts.like(known(id), user, body.isLiked === true);
        return posts.get(id, user);
      },
      'POST posts'({ user, body }) {
        const text = textOf(body).trim();
        if (!text) throw new Refusal(400, 'A post needs some text.');
        drafts.delete(user);
        const files = Array.from(body.files ?? [], String);
        return posts.get(posts.add({ author: user, text, files }), user);
      },
      'POST posts/made-up': ({ user }) => posts.get(posts.add(), user),
      'GET newest': () => posts.newestId,
      'GET draft': ({ user }) => drafts.get(user) ?? '',
      'PUT draft': ({ user, body }) => drafts.set(user, textOf(body)).get(user),
      'POST uploads': ({ body }) => body.bytes,
    }),
  );
}

function textOf(body) {
  if (typeof body.text !== 'string') throw new Refusal(400, 'Send { "text": "…" }.');
  return body.text;
}

/** An upload is counted and thrown away. */
async function read(request, isJson) {
  const chunks = [];
  let bytes = 0;
  for await (const chunk of request) {
    bytes += chunk.length;
    if (isJson && bytes <= MAX_JSON_BYTES) chunks.push(chunk);
  }
  if (!isJson) return { bytes };
  if (bytes > MAX_JSON_BYTES) throw new Refusal(413, 'The text is too long. Keep it under 100 kB.');
  return JSON.parse(Buffer.concat(chunks).toString() || '{}') ?? {};
}

/** The delay varies from half to one and a half times, so that requests overtake each other. */
async function misbehave(headers) {
  const delay = Math.min(Number(headers['x-delay']) || 0, MAX_DELAY_MS);
  if (delay > 0) await sleep(delay * (0.5 + Math.random()), undefined, { ref: false });
  if (Math.random() < FAILURE_RATES[headers['x-failures']])
    throw new Refusal(500, 'The service failed, as the switch asks.');
}
