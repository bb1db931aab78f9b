/** Files that are listed together, each with a statechart of its own. */
export interface Several {
  /** How many may be sent at once. */
  slots: number
  /** The moves to make besides `add`, the preferred ones first. With every move there would be too many states. */
  moves: string[]
  /** The scenario of one file that this one repeats. It is skipped along with that. */
  repeats: string
}

/** The facts that one group of paths runs under. The options of the model and of the real uploader follow from them. */
export interface Scenario {
  transport: 'adapter' | 'resumable' | 'xhr' | 'none'
  /** How the file differs from a valid one that was just picked. */
  arrival?: 'wrong_type' | 'no_room' | 'too_small' | 'too_large' | 'over_total' | 'stored' | 'unfinished' | 'received'
  /** `autoUpload` is off. */
  manual?: boolean
  /** The file waits in an editor, for which the path answers. */
  edits?: boolean
  transforms?: boolean
  probes?: boolean
  validates?: boolean
  /** The server has work to do after the upload, for which the path answers. */
  processes?: boolean
  retries?: number
  stalls?: boolean
  /** The network comes and goes. */
  flaky?: boolean
  /** Other files compete for the one slot. */
  crowded?: boolean
  /** `canCancel`, `canRestart` and `canRemove` are off. */
  forbids?: boolean
  /** Paths also give the commands that no button would offer, because a guard refuses them or the file is done. */
  insists?: boolean
  several?: Several
}

/** `remove` is last, so that it comes just before a press: a row that has changed since has its new index. */
const WAYS_OUT = ['cancel', 'cancel all', 'remove']
const UPLOADS = ['server replies 400', 'server accepts', 'retry', ...WAYS_OUT]

export const scenarios = {
  upload: { transport: 'adapter' },
  manual: { transport: 'adapter', manual: true },
  getUploadParams: { transport: 'xhr' },
  noTransport: { transport: 'none' },
  wrongType: { transport: 'adapter', arrival: 'wrong_type' },
  tooMany: { transport: 'adapter', arrival: 'no_room' },
  tooSmall: { transport: 'adapter', arrival: 'too_small' },
  tooLarge: { transport: 'adapter', arrival: 'too_large' },
  overTotal: { transport: 'adapter', arrival: 'over_total' },
  stored: { transport: 'adapter', arrival: 'stored' },
  transform: { transport: 'adapter', transforms: true },
  editor: { transport: 'adapter', edits: true, transforms: true },
  validate: { transport: 'adapter', validates: true },
  validateManual: { transport: 'adapter', validates: true, manual: true },
  process: { transport: 'adapter', processes: true },
  queue: { transport: 'adapter', crowded: true },
  retries: { transport: 'adapter', retries: 1 },
  stall: { transport: 'adapter', stalls: true },
  offline: { transport: 'adapter', flaky: true },
  resumable: { transport: 'resumable', retries: 1, crowded: true },
  resumableOffline: { transport: 'resumable', flaky: true },
  several: { transport: 'adapter', several: { repeats: 'upload', slots: 3, moves: ['half is sent', ...UPLOADS] } },
  severalManual: {
    transport: 'adapter',
    manual: true,
    several: { repeats: 'manual', slots: 3, moves: ['start', 'upload all', 'server accepts', 'remove'] },
  },
  severalQueued: { transport: 'adapter', several: { repeats: 'upload', slots: 1, moves: UPLOADS } },
  severalResumable: {
    transport: 'resumable',
    several: { repeats: 'resumable', slots: 3, moves: ['pause', 'resume', ...WAYS_OUT] },
  },
} satisfies Record<string, Scenario>

export type ScenarioName = keyof typeof scenarios
