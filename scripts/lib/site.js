import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { feedService } from '../../examples/feed/service/service.js';
import { answer } from '../../examples/weather/sample-service/service.js';
import { MANUAL } from './manual.js';
import { root } from './run.js';

export const APPS = 'examples/dist';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};
const SAMPLE = '<meta name="weather-service" content="sample"';

/** Points a weather app's page at the `sample` or the `live` service. */
export const withWeather = (html, weather) =>
  html.replace(SAMPLE, SAMPLE.replace('sample', weather));

const read = (folder, path) => readFile(join(root, folder, path)).catch(() => undefined);

function isOfApps(pathname) {
  const [, first] = pathname.split('/');
  return first === 'assets' || (first !== '' && existsSync(join(root, 'examples', first)));
}

/**
 * Serves the built manual, the built examples and the sample services on loopback. `manual` and
 * `apps` tell whether those are built. While one is a pending promise, requests for it wait.
 */
export async function serveSite({ port = 0, weather = 'sample', manual = true, apps = true } = {}) {
  const feed = feedService();
  const server = createServer(async (request, response) => {
    const send = (status, type, body, headers) =>
      response
        .writeHead(status, { 'content-type': TYPES[type] ?? TYPES['.txt'], ...headers })
        .end(body);
    try {
      // Parsing removes `..`, and the path is never decoded, so it cannot leave the folder.
      const { pathname, search, searchParams } = new URL(`http://127.0.0.1${request.url}`);
      if (pathname.startsWith('/v1/feed/')) return await feed(request, response);
      if (pathname.startsWith('/v1/')) {
        await apps;
        const { status, body } = answer(pathname, searchParams);
        return send(status, '.json', JSON.stringify(body));
      }
      const path = extname(pathname) ? pathname : join(pathname, 'index.html');
      const [isBuilt, folder] = isOfApps(pathname) ? [apps, APPS] : [manual, MANUAL];
      if (!(await isBuilt))
        return send(
          503,
          '.txt',
          'This part of the site could not be built. The terminal says why.',
        );
      const content = await read(folder, path);
      if (!content) {
        const page = await read(MANUAL, '404.html');
        return page ? send(404, '.html', page) : send(404, '.txt', 'There is no such page.');
      }
      if (extname(path) !== '.html') return send(200, extname(path), content);
      if (!/\/$|\.html$/.test(pathname))
        return send(302, '.txt', '', { location: `./${pathname.split('/').at(-1)}/${search}` });
      send(200, '.html', withWeather(String(content), weather));
    } catch (error) {
      send(500, '.txt', String(error));
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => (server.closeAllConnections(), server.close()),
  };
}
