import { pending } from 'blocwork';
import { BlocProvider, useBloc, useBlocEffect, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { Toasts } from '../../../shell/toasts';
import { ListBloc } from '../../list/bloc/list-bloc';
import { VisibilityCubit } from '../../page/visibility-cubit';
import { SessionCubit } from '../../session/bloc/session-cubit';
import { storage } from '../../session/storage';
import { UploadsCubit } from '../../uploads/bloc/uploads-cubit';
import { UploadList } from '../../uploads/view/upload-list';
import { DraftBloc } from '../bloc/draft-bloc';
import { DraftRepository } from '../data/draft-repository';

/** Leaving closes the bloc, which saves on its way out. */
export function WritePage(): ReactNode {
  return (
    <BlocProvider
      of={DraftBloc}
      create={(read) =>
        new DraftBloc({
          drafts: read(DraftRepository),
          session: read(SessionCubit),
          visibility: read(VisibilityCubit),
          storage,
        })
      }
      onMount={(draft) => draft.add({ type: 'started' })}
    >
      <Form />
      <Toasts bloc={DraftBloc} />
    </BlocProvider>
  );
}

function Form(): ReactNode {
  const [draft, list, uploads] = [useBloc(DraftBloc), useBloc(ListBloc), useBloc(UploadsCubit)];
  const text = useBlocState(DraftBloc, (state) => state.text ?? '');
  const files = useBlocState(UploadsCubit);
  const isPublishing = useBlocState(pending(draft, 'published')) > 0;
  const isReady = text.trim() !== '' && files.every(({ status }) => status === 'done');

  useBlocEffect(DraftBloc, ({ isPublished }) => {
    if (!isPublished) return;
    list.add({ type: 'refreshed' });
    location.hash = '#/';
  });

  const publish = async (): Promise<void> => {
    const names = files.map(({ file }) => file.name);
    const { state } = await draft.process({ type: 'published', files: names });
    if (state.text === '') uploads.remove(...files.map(({ id }) => id));
  };

  return (
    <section className="card stack">
      <div className="field">
        <label htmlFor="text">Your post</label>
        <textarea
          id="text"
          rows={4}
          maxLength={2000}
          readOnly={isPublishing}
          value={text}
          onChange={(event) => draft.add({ type: 'typed', text: event.target.value })}
        />
        <SaveStatus />
      </div>
      <UploadList />
      <button className="primary" disabled={!isReady} onClick={() => void publish()}>
        {isPublishing ? 'Publishing…' : 'Publish'}
      </button>
    </section>
  );
}

function SaveStatus(): ReactNode {
  const draft = useBloc(DraftBloc);
  const { text, saved } = useBlocState(DraftBloc);
  const isBusy = useBlocState(pending(draft, ['changed', 'saveRequested', 'loadRequested'])) > 0;
  const [type, doing, failed] =
    text === null
      ? (['loadRequested', 'Loading…', 'Not loaded.'] as const)
      : (['saveRequested', 'Saving…', 'Kept in this tab only.'] as const);
  const hasFailed = !isBusy && (text === null || text !== saved);
  return (
    <div className="row">
      <span className="soft" role="status">
        {isBusy ? doing : hasFailed ? failed : 'Saved.'}
      </span>
      {hasFailed && <button onClick={() => draft.add({ type })}>Try again</button>}
    </div>
  );
}
