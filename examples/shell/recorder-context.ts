import { recorder } from 'blocwork/devtools';
import { createContext } from 'react';

export const RecorderContext = createContext(recorder());
