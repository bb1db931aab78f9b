export { imageEditor } from './imageEditor'
export type { ImageEditorOptions } from './options'
export type { EditorLabels } from '../components/words/editorLabels'
export type { Editor as ImageEditor } from '../options/editing'
