// What a zone can do without until it has files. See `useExtras`.
export { englishDetails } from '../words/englishDetails'
export { ReorderHandle } from './ReorderHandle'
export { Summary } from './Summary'
