import { expect, test } from 'vitest';
import { button, eventually, expectAccessible, phone, useBrowser } from './browser.js';

const session = useBrowser();
const onPhone = async (path) => session.open(path, await session.context(phone));

test('the index links to every app', async () => {
  const page = await onPhone('/apps/');
  await expectAccessible(page);
  const links = await page.getByRole('link').evaluateAll((all) => all.map((link) => link.href));
  expect(await Promise.all(links.map(async (link) => (await fetch(link)).status))).toEqual(
    Array(11).fill(200),
  );
});

test('counter: both count, the observer logs, and the inspector draws a diagram', async () => {
  const page = await onPhone('/counter/');
  await button(page, 'Increment').first().press('Enter');
  await button(page, 'Decrement').last().click();
  expect(await page.locator('output').allTextContents()).toEqual(['1', '-1']);
  await page
    .getByLabel('Observer log')
    .getByText('CounterBloc event { type: "decremented" }')
    .waitFor();
  await button(page, 'Inspector').click();
  await button(page, 'Copy Mermaid').click();
  expect(await page.getByLabel('Mermaid diagram').inputValue()).toMatch(
    /^sequenceDiagram[^]*States: -1/,
  );
  await expectAccessible(page);
});

test('login: validation, caret, a toast for each failure, routing, and no password in any log', async () => {
  const page = await onPhone('/login/');
  const logged = [];
  page.on('console', (message) => logged.push(message.text()));
  await page.getByLabel('Name').press('Enter');
  await page.getByText('Enter your name.').waitFor();
  await expectAccessible(page);
  for (const key of [...'ter', 'ArrowLeft', 'ArrowLeft', ...'est', 'Tab'])
    await page.keyboard.press(key);
  await page.keyboard.type('not the one');
  for (const toasts of [1, 2]) {
    await button(page, 'Log in').dblclick();
    await eventually(() => page.getByRole('alert').count()).toBe(toasts);
  }
  await page.getByLabel('Password').fill('open sesame');
  await page.keyboard.press('Enter');
  await page.getByText('Welcome, tester').waitFor();
  expect(page.url()).toMatch(/#\/home$/);
  await button(page, 'Inspector').click();
  await button(page, 'Copy Mermaid').click();
  logged.push(await page.getByLabel('Mermaid diagram').inputValue());
  await button(page, 'Fold the inspector').click();
  expect(logged.filter((line) => line.includes('dropped { type: "submitted" }'))).toHaveLength(3);
  expect(logged.join()).not.toMatch(/not the|sesame/);
  await button(page, 'Log out').click();
  await eventually(() => page.url()).toMatch(/#\/login$/);
});

test('word game: win across a reload, play again, lose, and keep the statistics', async () => {
  const page = await onPhone('/words/');
  const stats = () => page.locator('dd').allTextContents();
  const storedAnswer = () =>
    page.evaluate(() => JSON.parse(localStorage['words.game'] ?? '{}').state?.answer ?? '');
  await eventually(storedAnswer).toMatch(/^[a-z]{5}$/);
  const answer = await storedAnswer();
  await page.keyboard.type('zzzzz\n');
  await page.getByText('Not in the word list.').waitFor();
  for (let n = 0; n < 5; n++) await page.keyboard.press('Backspace');
  await page.keyboard.type(`kebab\n${answer[0]}`);
  await page.getByRole('img', { name: answer[0], exact: true }).waitFor();
  await page.reload();
  for (const letter of answer.slice(1))
    await page.getByRole('button', { name: new RegExp(`^${letter}( |$)`) }).tap();
  await button(page, 'Enter').tap();
  await page.getByText('You won in 2.').waitFor();
  await expectAccessible(page);

  await page.keyboard.press('Enter');
  await eventually(() => page.locator('.tile[data-mark]').count()).toBe(0);
  await page.keyboard.type('kebab\n'.repeat(5));
  await page.getByText(/The word was [A-Z]{5}/).waitFor();
  await page.reload();
  await eventually(stats).toEqual(['2', '50', '0', '1']);
  await button(page, 'Reset statistics').click();
  expect(await stats()).toEqual(['0', '0', '0', '0']);
  expect(
    await (await page.request.get(await page.getByText('licence').getAttribute('href'))).text(),
  ).toContain('Kevin Atkinson');
});

test('todos: add, edit, filter, undo, redo, a second tab and a reload', async () => {
  const context = await session.context(phone);
  const [other, page] = [
    await session.open('/todos/', context),
    await session.open('/todos/', context),
  ];
  const rows = (tab) => () => tab.locator('.todo span').allTextContents();
  await page.getByLabel('New todo').pressSequentially('milk\n<b>eggs</b>\n');
  await button(page, 'Edit milk').click();
  await page.keyboard.type('shake\n');
  await button(page, 'Edit milkshake').press('Enter');
  await page.keyboard.type(' no');
  await page.keyboard.press('Escape');
  await button(page, 'Undo').click();
  expect(await rows(page)()).toEqual(['milk', '<b>eggs</b>']);
  await button(page, 'Redo').click();
  await eventually(rows(other)).toEqual(['milkshake', '<b>eggs</b>']);
  await other.getByRole('checkbox').first().check();
  await page.getByLabel('active').check();
  await eventually(rows(page)).toEqual(['<b>eggs</b>']);
  await page.reload();
  await eventually(rows(page)).toEqual(['milkshake', '<b>eggs</b>']);
  await expectAccessible(page);
});

test('todos: toggling one of 5,000 rows renders that row alone', async () => {
  const context = await session.context();
  await context.addInitScript(() => {
    // React reports each commit here. A row that rendered has new hook state.
    const seen = new Map();
    const walk = (fiber) => {
      for (; fiber; fiber = fiber.sibling) {
        if (fiber.type?.name !== 'TodoRow') walk(fiber.child);
        else if (seen.get(fiber.key) !== fiber.memoizedState)
          window.rowRenders += seen.set(fiber.key, fiber.memoizedState) && 1;
      }
    };
    window.rowRenders = 0;
    window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
      supportsFiber: true,
      inject: () => 1,
      onCommitFiberRoot: (_, root) => walk(root.current),
    };
  });
  const page = await session.open('/todos/', context);
  await button(page, 'Try 5,000 rows').click();
  await eventually(() => page.evaluate('rowRenders')).toBe(5000);
  await page.locator('.todo input').nth(3).check();
  await page.locator('.left', { hasText: '4999 left' }).waitFor();
  expect(await page.evaluate('rowRenders')).toBe(5001);
});

test('transformers: three quick presses end differently in each lane', async () => {
  const page = await onPhone('/transformers/');
  await button(page, 'Press me quickly').evaluate((element) =>
    [1, 2, 3].forEach(() => element.click()),
  );
  const lanes = () =>
    page
      .locator('.lane')
      .evaluateAll((all) =>
        all.map((lane) => [...lane.querySelectorAll('li')].map((li) => li.dataset.status).join()),
      );
  await eventually(lanes).toEqual([
    'done,done,done',
    'done,done,done',
    'done,dropped,dropped',
    'cancelled,cancelled,done',
    'dropped,dropped,done',
    'done,dropped,dropped',
    'done,done,done',
  ]);
  await expectAccessible(page);
});

test.each([
  ['counter', 'CounterCubit'],
  ['login', 'AuthBloc'],
  ['words', 'GameBloc'],
  ['todos', 'TodosBloc'],
  ['feed', 'SessionCubit'],
  ['transformers', 'TimelineBloc#2'],
  ...['react', 'vue', 'svelte', 'angular'].map((name) => [`weather/${name}`, 'WeatherCubit']),
])('%s: the inspector lists %s', async (path, bloc) => {
  const page = await session.open(`/${path}/`);
  await button(page, 'Inspector').click();
  await page.getByLabel('Open blocs').getByRole('heading', { name: bloc }).first().waitFor();
});
