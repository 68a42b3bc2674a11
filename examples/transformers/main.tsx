import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { recipes } from './bloc/recipes';
import { TimelineBloc } from './bloc/timeline-bloc';
import './view/timeline.css';
import { Timelines } from './view/timelines';

// These blocs live as long as the page, so they need no provider.
mount(() => {
  const blocs = Object.fromEntries(
    Object.entries(recipes).map(([name, recipe]) => [name, new TimelineBloc(recipe)]),
  );
  return (
    <Page title="Transformers" wide>
      <Timelines blocs={blocs} />
    </Page>
  );
});
