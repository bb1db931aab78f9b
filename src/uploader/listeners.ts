export { callbackListeners, listen, type Listeners } from '../machines/dropzone/effects/callCallbacks'
