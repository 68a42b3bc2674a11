import AsyncStorage from '@react-native-async-storage/async-storage';
import { AppState, TextInput } from 'react-native';
import { act, create } from 'react-test-renderer';

jest.mock('@react-native-async-storage/async-storage', () =>
  require('@react-native-async-storage/async-storage/jest/async-storage-mock'),
);
// MMKV keeps its data in memory under Jest, but still imports its native bridge.
jest.mock('react-native-nitro-modules', () => ({}));

test('the screen shows what AsyncStorage holds, and leaving it retries a failed write', async () => {
  const { configure } = require('blocwork');
  const { DraftCubit } = require('./manual/draft-cubit');
  const failed = new Promise((onError) =>
    configure({ storage: AsyncStorage, observer: { onError } }),
  );
  const earlier = new DraftCubit();
  await earlier.hydrated;
  earlier.write('stored');
  await earlier.close();

  const { Root } = require('./manual/root');
  const screen = await act(async () => create(<Root />));
  const input = () => screen.root.findByType(TextInput).props;
  expect(input().value).toBe('stored');

  const held = async () => AsyncStorage.getItem((await AsyncStorage.getAllKeys())[0]);
  AsyncStorage.setItem.mockRejectedValueOnce(new Error('busy'));
  await act(async () => input().onChangeText('typed'));
  expect(input().value).toBe('typed');
  await failed;
  expect(await held()).toContain('stored');
  const [, changed] = AppState.addEventListener.mock.calls.at(-1);
  await act(async () => changed('background'));
  expect(await held()).toContain('typed');
  await act(async () => screen.unmount());
}, 120_000);

test('MMKV restores in the constructor', async () => {
  require('./manual/mmkv-storage');
  const { DraftCubit } = require('./manual/draft-cubit');
  const earlier = new DraftCubit();
  expect(earlier.state).toBe('');
  earlier.write('stored');
  await earlier.close();
  expect(new DraftCubit().state).toBe('stored');
}, 120_000);
