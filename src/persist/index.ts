export { deleteAbandoned } from './deleteAbandoned'
export { openResumeStore } from './openResumeStore'
