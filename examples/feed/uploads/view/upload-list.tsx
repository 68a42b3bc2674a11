import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { UploadsCubit } from '../bloc/uploads-cubit';

export function UploadList(): ReactNode {
  const cubit = useBloc(UploadsCubit);
  const uploads = useBlocState(UploadsCubit);
  return (
    <>
      <div className="field">
        <label htmlFor="files">Files</label>
        <input
          id="files"
          type="file"
          multiple
          onChange={({ target }) => {
            for (const file of target.files ?? []) cubit.attach(file);
            target.value = '';
          }}
        />
        <span className="soft">Three upload at a time. The service keeps only their names.</span>
      </div>
      {uploads.length > 0 && (
        <ul className="plain uploads" aria-label="Uploads">
          {uploads.map(({ id, file, status }) => {
            const action = status === 'waiting' || status === 'uploading' ? 'Cancel' : 'Remove';
            return (
              <li key={id} className="row">
                <span className="grow">{file.name}</span>
                <span className={`status ${status}`}>{status}</span>
                {status === 'failed' && (
                  <button aria-label={`Retry ${file.name}`} onClick={() => cubit.attach(file)}>
                    Retry
                  </button>
                )}
                <button aria-label={`${action} ${file.name}`} onClick={() => cubit.remove(id)}>
                  {action}
                </button>
              </li>
            );
          })}
        </ul>
      )}
    </>
  );
}
