import {
  cancel,
  Cubit,
  debounce,
  droppable,
  perKey,
  restartable,
  retry,
  sequential,
  task,
  timeout,
} from 'blocwork';
import { OpenBloc } from '../../support/blocs.js';

// Races that apps have. Each entry makes the options for the racy code, or for its fix.

const event = (type, fields) => ({ type, ...fields });
const atTheEnd = (holds) => (state, context) => !context.settled || holds(state, context);

/** A Bloc from its handlers, each of which is a function or a function with options. */
function blocOf(state, handlers) {
  const bloc = new OpenBloc(state);
  const patch = (emit) => (fields) => emit({ ...bloc.state, ...fields });
  for (const [kinds, entry] of Object.entries(handlers)) {
    const [handler, options] = [entry].flat();
    const handle = (event, emit) => handler(event, { emit, patch: patch(emit), bloc });
    bloc.on(kinds.split(' '), handle, options);
  }
  return bloc;
}

export const corpus = {
  'a lost update across an await': (isFixed) => ({
    build(defer) {
      const priceOf = defer('priceOf', (item) => item.length);
      return blocOf(0, {
        async added({ item }, { emit, bloc }) {
          if (!isFixed) return emit(bloc.state + (await priceOf(item)));
          const price = await priceOf(item);
          emit(bloc.state + price);
        },
      });
    },
    events: ['tea', 'milk', 'bread'].map((item) => event('added', { item })),
    invariant: atTheEnd((total) => total === 12),
  }),

  'a stale search answer': (isFixed) => ({
    build(defer) {
      const find = defer('find', (query) => [query]);
      return blocOf([], {
        typed: [
          async ({ query }, { emit }) => emit(await find(query)),
          { transformer: debounce(300, isFixed ? restartable() : undefined) },
        ],
      });
    },
    events: ['b', 'be', 'ber'].map((query) => event('typed', { query })),
    invariant: atTheEnd(([hit], { events }) => hit === events.at(-1).query),
  }),

  'a double tap that pays twice': (isFixed) => ({
    build(defer) {
      const charge = defer('charge', () => 'receipt');
      const pay = async (_, { emit, bloc }) => {
        if (bloc.state === 'open') emit(await charge(20));
      };
      return blocOf('open', { paid: [pay, isFixed ? { transformer: droppable() } : {}] });
    },
    events: [event('paid'), event('paid'), event('paid')],
    invariant: (_, { calls }) => calls.length <= 1,
  }),

  'an optimistic rollback that undoes another change': (isFixed) => {
    let liked;
    return {
      build(defer) {
        liked = {};
        const like = defer('like', (id) => void (liked[id] = true));
        return blocOf(
          { a: false, b: false },
          {
            async liked({ id }, { emit, patch, bloc }) {
              const before = bloc.state;
              patch({ [id]: true });
              await like(id).catch(() => (isFixed ? patch({ [id]: false }) : emit(before)));
            },
          },
        );
      },
      events: [event('liked', { id: 'a' }), event('liked', { id: 'b' })],
      failures: true,
      invariant: atTheEnd(({ a, b }) => a === !!liked.a && b === !!liked.b),
    };
  },

  'paging against refresh': (isFixed) => ({
    build(defer) {
      const page = defer('page', (number) => [number]);
      const more = async (_, { emit, bloc }) => {
        const items = await page(bloc.state.length + 1);
        emit([...bloc.state, ...items]);
      };
      const refresh = async (_, { emit }) => emit(await page(1));
      const either = (given, tools) => (given.type === 'scrolled' ? more : refresh)(given, tools);
      return blocOf(
        [1, 2],
        isFixed
          ? { 'scrolled pulled': [either, { transformer: sequential() }] }
          : { scrolled: [more, { transformer: droppable() }], pulled: refresh },
      );
    },
    events: [event('scrolled'), event('pulled'), event('scrolled')],
    invariant: (pages) => pages.every((number, at) => number === at + 1),
  }),

  'a logout during a fetch': (isFixed) => ({
    build(defer) {
      const profile = defer('profile', () => 'private');
      return blocOf(
        { isIn: true, profile: null },
        {
          opened: [
            async (_, { patch }) => patch({ profile: await profile() }),
            isFixed ? { cancelOn: 'loggedOut' } : {},
          ],
          loggedOut: (_, { emit }) => emit({ isIn: false, profile: null }),
        },
      );
    },
    events: [event('opened'), event('loggedOut')],
    invariant: ({ isIn, profile }) => isIn || profile === null,
  }),

  'two requests that both spend the refresh token': (isFixed) => ({
    build(defer) {
      let valid = 1;
      const get = defer('get', (access) => (access > 0 ? 200 : 401));
      const renew = defer('renew', (refresh) => (refresh === valid ? ++valid : 0));
      let [access, refresh, renewal] = [0, 1, undefined];
      const renewOnce = async () => void (access = refresh = await renew(refresh));
      return blocOf('in', {
        async asked(_, { emit }) {
          if ((await get(access)) === 200) return;
          await (isFixed ? (renewal ??= renewOnce()) : renewOnce());
          if ((await get(access)) === 401) emit('out');
        },
      });
    },
    events: [event('asked'), event('asked')],
    invariant: (state) => state === 'in',
  }),

  'autosaves that reach the server in the wrong order': (isFixed) => {
    let stored;
    return {
      build(defer) {
        stored = '';
        const save = defer('save', (text) => void (stored = text));
        return blocOf('', {
          typed: ({ text }, { emit, bloc }) => (emit(text), bloc.add(event('changed'))),
          changed: [
            (_, { bloc }) => save(bloc.state),
            { transformer: debounce(500, isFixed ? sequential() : restartable()) },
          ],
        });
      },
      events: ['a', 'ab', 'abc'].map((text) => event('typed', { text })),
      invariant: atTheEnd((text) => text === stored),
    };
  },

  'a saved mark on text that changed during the save': (isFixed) => {
    let stored;
    return {
      build(defer) {
        stored = '';
        const save = defer('save', (text) => void (stored = text));
        return blocOf(
          { text: '', isSaved: true },
          {
            typed: ({ text }, { emit }) => emit({ text, isSaved: false }),
            async saved(_, { patch, bloc }) {
              const { text } = bloc.state;
              await save(text);
              patch({ isSaved: !isFixed || bloc.state.text === text });
            },
          },
        );
      },
      events: [event('typed', { text: 'a' }), event('saved'), event('typed', { text: 'ab' })],
      invariant: ({ text, isSaved }) => !isSaved || text === stored,
    };
  },

  'two blocs that read and write one repository': (isFixed) => ({
    build(defer) {
      let settings = { theme: 'light', units: 'metric' };
      const read = defer('read', () => settings);
      const write = defer('write', (next) => void (settings = next));
      const update = async (fields) => write({ ...(await read()), ...fields });
      let queue = Promise.resolve();
      const change = isFixed ? (fields) => (queue = queue.then(() => update(fields))) : update;
      const editor = (key) =>
        blocOf(settings[key], {
          chosen: async ({ value }, { emit }) => (await change({ [key]: value }), emit(value)),
        });
      return { theme: editor('theme'), units: editor('units'), stored: () => settings };
    },
    events: [
      ({ theme }) => theme.add(event('chosen', { value: 'dark' })),
      ({ units }) => units.add(event('chosen', { value: 'imperial' })),
    ],
    invariant: atTheEnd(
      ({ theme, units }, { bloc }) =>
        theme === bloc.stored().theme && units === bloc.stored().units,
    ),
  }),

  'a spinner that a failure leaves on': (isFixed) => ({
    build(defer) {
      const load = defer('load', () => 'data');
      const opened = async (_, { patch }) => {
        patch({ isLoading: true });
        try {
          patch({ data: await load(), isLoading: false });
        } finally {
          if (isFixed) patch({ isLoading: false });
        }
      };
      return blocOf({ isLoading: false }, { opened: [opened, { transformer: restartable() }] });
    },
    events: [event('opened'), event('opened')],
    failures: true,
    invariant: atTheEnd(({ isLoading }) => !isLoading),
  }),

  'a spinner that a cancelled load leaves on': (isFixed) => ({
    build(defer) {
      const load = defer('load', () => 'data');
      return new (class extends Cubit {
        open = task(this, async (emit) => {
          emit({ isLoading: true, data: null });
          emit({ isLoading: false, data: await load() });
        });
        clear() {
          cancel(this, this.open);
          this.emit({ ...this.state, data: null, ...(isFixed && { isLoading: false }) });
        }
      })({ isLoading: false, data: null });
    },
    events: [(cubit) => cubit.open(), (cubit) => cubit.clear()],
    invariant: atTheEnd(({ isLoading }) => !isLoading),
  }),

  'a first load that overwrites an edit': (isFixed) => ({
    build(defer) {
      const load = defer('load', () => 'stored');
      return new (class extends Cubit {
        constructor() {
          super(null);
          void load().then((name) => this.emit(isFixed ? (this.state ?? name) : name));
        }
        rename = (name) => this.emit(name);
      })();
    },
    events: [(cubit) => cubit.rename('typed')],
    invariant: atTheEnd((name) => name === 'typed'),
  }),

  'a reload that brings a deleted item back': (isFixed) => ({
    build(defer) {
      let items = ['a', 'b'];
      const list = defer('list', () => items);
      const remove = defer('remove', (id) => void (items = items.filter((item) => item !== id)));
      const handle = async ({ id }, { emit, bloc }) => {
        if (!id) return emit(await list());
        await remove(id);
        emit(bloc.state.filter((item) => item !== id));
      };
      const options = isFixed ? { transformer: sequential() } : {};
      return blocOf(items, { 'reloaded removed': [handle, options] });
    },
    events: [event('reloaded'), event('removed', { id: 'a' }), event('reloaded')],
    invariant: atTheEnd((items, { events }) => events.every(({ id }) => !items.includes(id))),
  }),

  'messages from the room that was left': (isFixed) => ({
    build(defer) {
      const messagesIn = defer.stream('messagesIn', (room) => [`${room} 1`, `${room} 2`]);
      const join = ({ room }, { emit, bloc }) => {
        emit({ room, messages: [] });
        return emit.forEach(messagesIn(room), (message) => ({
          ...bloc.state,
          messages: [...bloc.state.messages, message],
        }));
      };
      const options = isFixed ? { transformer: restartable() } : {};
      return blocOf({ room: '', messages: [] }, { joined: [join, options] });
    },
    events: [event('joined', { room: 'red' }), event('joined', { room: 'blue' })],
    invariant: ({ room, messages }) => messages.every((message) => message.startsWith(room)),
  }),

  'a snapshot that overwrites a newer push': (isFixed) => ({
    build(defer) {
      const snapshot = defer('snapshot', () => 1);
      const pushes = defer.stream('pushes', [2, 3]);
      const bloc = blocOf(0, {
        started: (_, { emit }) => emit.forEach(pushes, (version) => version),
        async opened(_, { emit }) {
          const version = await snapshot();
          if (!isFixed || version > bloc.state) emit(version);
        },
      });
      return bloc;
    },
    events: [event('opened'), event('started')],
    invariant: atTheEnd((version) => version === 3),
  }),

  'a retry after a timeout that orders twice': (isFixed) => {
    let orders;
    return {
      build(defer) {
        orders = new Set();
        let made = 0;
        const order = defer('order', (key) => void orders.add(key));
        const place = async ({ key }, { emit }) => (await order(isFixed ? key : ++made), emit(key));
        return blocOf('', {
          ordered: [place, { transformer: retry({ times: 1 }, timeout(5000)) }],
        });
      },
      events: [event('ordered', { key: 'k' })],
      invariant: () => orders.size <= 1,
    };
  },

  "a toast that the last one's timer hides": (isFixed) => ({
    build() {
      const show = async ({ text, ms }, { emit }) => {
        emit(text);
        await emit.delay(ms);
        emit(`${text} is over`);
      };
      return blocOf('', { told: [show, isFixed ? { transformer: restartable() } : {}] });
    },
    events: [event('told', { text: 'a', ms: 5000 }), event('told', { text: 'b', ms: 2000 })],
    invariant: (state, { events }) => state.startsWith(events.at(-1).text),
  }),

  'a switch that is flipped twice': (isFixed) => {
    let stored;
    return {
      build(defer) {
        stored = { wifi: false, sound: false };
        const set = defer('set', (name, isOn) => (stored[name] = isOn));
        const flip = async ({ name, isOn }, { patch }) => patch({ [name]: await set(name, isOn) });
        const options = isFixed ? { transformer: perKey(({ name }) => name, sequential()) } : {};
        return blocOf({ ...stored }, { flipped: [flip, options] });
      },
      events: [
        event('flipped', { name: 'wifi', isOn: true }),
        event('flipped', { name: 'sound', isOn: true }),
        event('flipped', { name: 'wifi', isOn: false }),
      ],
      invariant: atTheEnd(({ wifi, sound }) => wifi === stored.wifi && sound === stored.sound),
    };
  },

  'a hand-made debounce that checks an old name': (isFixed) => ({
    build(defer) {
      const isFree = defer('isFree', (name) => name !== 'ann');
      return new (class extends Cubit {
        #timer;
        type(name) {
          this.emit({ name, isFree: null });
          clearTimeout(this.#timer);
          this.#timer = setTimeout(async () => {
            const answer = await isFree(name);
            if (!isFixed || this.state.name === name) this.emit({ ...this.state, isFree: answer });
          }, 300);
        }
      })({ name: '', isFree: null });
    },
    events: ['an', 'ann', 'anna'].map((name) => (cubit) => cubit.type(name)),
    invariant: ({ name, isFree }) => isFree === null || isFree === (name !== 'ann'),
  }),
};
