import { cancel, concurrent, Cubit, retry, task } from 'blocwork';
import type { FeedApi } from '../../api/feed-api';

export interface Upload {
  readonly id: string;
  readonly file: File;
  readonly status: 'waiting' | 'uploading' | 'done' | 'failed';
}

const idOf = (file: File): string => `${file.name}/${file.size}/${file.lastModified}`;

export class UploadsCubit extends Cubit<readonly Upload[]> {
  readonly #api: Pick<FeedApi, 'upload'>;

  constructor(api: Pick<FeedApi, 'upload'>) {
    super([]);
    this.#api = api;
  }

  /** Uploads a file, unless it is there already. One that failed is tried again. */
  attach(file: File): void {
    const id = idOf(file);
    const known = this.state.find((upload) => upload.id === id);
    if (known && known.status !== 'failed') return;
    this.emit(known ? this.#with(id, 'waiting') : [...this.state, { id, file, status: 'waiting' }]);
    void this.#upload(id, file).then(({ status }) => {
      if (status === 'failed') this.emit(this.#with(id, 'failed'));
    });
  }

  /** Takes files off the list, and stops those that wait or upload. */
  remove(...ids: string[]): void {
    this.emit(this.state.filter(({ id }) => !ids.includes(id)));
    cancel(this, this.#upload, ({ args: [id] }) => ids.includes(id));
  }

  readonly #upload = task(
    this,
    async (emit, id: string, file: File) => {
      emit(this.#with(id, 'uploading'));
      await this.#api.upload(file, emit.signal);
      emit(this.#with(id, 'done'));
    },
    {
      name: 'upload',
      transformer: retry({ times: 1 }, concurrent({ limit: 3 })),
      finishOnClose: false,
    },
  );

  #with(id: string, status: Upload['status']): Upload[] {
    return this.state.map((upload) => (upload.id === id ? { ...upload, status } : upload));
  }
}
