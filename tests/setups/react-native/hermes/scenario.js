import { Bloc, Cubit } from 'blocwork';

export const scenarios = [];

/** `play` runs on Hermes, and the test compares its result with `expected`, both as JSON. */
export const scenario = (name, expected, play) => scenarios.push({ name, expected, play });

export class Box extends Cubit {}

/** A bloc with one handler, for events of the type `go`. Its errors show in the results. */
export class Runner extends Bloc {
  constructor(handler, options) {
    super(0);
    this.states = [];
    this.subscribe((state) => this.states.push(state));
    this.on('go', handler, options);
  }
  go(value) {
    return this.process({ type: 'go', value });
  }
  onError() {}
}

export const statuses = async (results) => (await Promise.all(results)).map(({ status }) => status);
