import { type BlocObserver, combineObservers, configure } from 'blocwork';
import { devtools, logger } from 'blocwork/devtools';
import { inspector } from 'blocwork/inspector';

const redact = ['password', 'answer'];

/** Turns on the inspector, the console logger and Redux DevTools, for the blocs made from now on. */
export function observe(own?: BlocObserver): void {
  configure({
    observer: combineObservers(
      inspector({ redact }),
      logger({ redact }),
      devtools({ name: document.title, redact }),
      own,
    ),
  });
}
