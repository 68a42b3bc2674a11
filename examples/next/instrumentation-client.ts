import { configure } from 'blocwork';
import { inspector } from 'blocwork/inspector';

// Next.js runs this file in the browser before it hydrates, so every bloc is observed.
configure({ observer: inspector() });
