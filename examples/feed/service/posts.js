const FIRST_NEW_ID = 1_000_001;
const PAGE_SIZE = 10;

const PLACES = [
  'Harbour',
  'Hilltop',
  'Orchard',
  'Lighthouse',
  'Old bridge',
  'Salt marsh',
  'Quarry',
];
const SIGHTS = [
  'Fog',
  'A heron',
  'First frost',
  'A rainbow',
  'Low tide',
  'Swifts',
  'Thunder',
  'A fox',
];
const TIMES = ['before sunrise.', 'all morning.', 'at noon.', 'for a minute or two.', 'at dusk.'];

const pick = (list, id) => list[id % list.length];
const madeUp = (id) => ({
  author: `${pick(PLACES, id)} camera`,
  text: `${pick(SIGHTS, id)} ${pick(TIMES, id)}`,
  files: [],
  otherLikes: id % 13,
});

/** A million made-up posts, and those that were added since the server started. */
export class Posts {
  #added = [];
  #likes = new Map();

  get newestId() {
    return FIRST_NEW_ID + this.#added.length - 1;
  }

  has(id) {
    return Number.isInteger(id) && id >= 1 && id <= this.newestId;
  }

  get(id, user) {
    const { otherLikes = 0, ...content } = this.#added[id - FIRST_NEW_ID] ?? madeUp(id);
    const { users, version } = this.#likes.get(id) ?? { users: new Set(), version: 0 };
    return { id, ...content, likes: otherLikes + users.size, isLiked: users.has(user), version };
  }

  page(before, user) {
    const first = Math.min(before - 1, this.newestId);
    const length = Math.min(PAGE_SIZE, first);
    return Array.from({ length }, (_, n) => this.get(first - n, user));
  }

  /** Without content, the post is a made-up one. */
  add(content = madeUp(this.newestId + 1)) {
    this.#added.push(content);
    return this.newestId;
  }

  like(id, user, isLiked) {
    const likes = this.#likes.get(id) ?? { users: new Set(), version: 0 };
    likes.users[isLiked ? 'add' : 'delete'](user);
    likes.version++;
    this.#likes.set(id, likes);
  }
}
