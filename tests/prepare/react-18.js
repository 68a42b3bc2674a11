import { installIfNeeded } from '../../scripts/lib/install.js';

export const setup = () => installIfNeeded('tools/react-18');
