export { default as App } from './page'
