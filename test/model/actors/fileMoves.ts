// What a file's actor can hear, and what must come of it. The expectations are written out, not read from the chart.
import { expect } from 'vitest'
import { LONG_WAIT } from '../../../src/testing/scenarioOptions'
import { timeUp } from './LiveActor'

export const TIMEOUT = 20_000
const OFFLINE_PROBE = 5000
/** How much of `timeout` is used up when the headers arrive. */
const ELAPSED = 400

/** Where each effect runs. The preview is held apart from any state. */
export const EFFECTS = {
  editFile: ['preparing.editing'],
  transformFile: ['preparing.transforming'],
  probeFile: ['preparing.probing'],
  validateFile: ['preparing.validating'],
  fetchParams: ['getting_upload_params.fetching', 'uploading.fetching'],
  sendBytes: ['uploading.attempt'],
  receiveReply: ['headers_received.replying', 'headers_received.replying_first'],
  processFile: ['headers_received.processing'],
  waitToRetry: ['uploading.retry_wait'],
  waitForNetwork: ['getting_upload_params.offline', 'uploading.offline'],
  waitForTurn: ['getting_upload_params.other_tab', 'uploading.other_tab'],
}

export const isIn = (snapshot, ...names) => names.some((name) => snapshot.matches(name) || snapshot.hasTag(name))

const NOWHERE = /^$/
const prepared = /^(preparing\.|error_file_size|ready|done|getting_upload_params\.queued)/
const otherFile = new File(['9876543210'], 'report.txt', { type: 'text/plain' })
const checkpoint = { name: 'new' }

/**
 * `to` is where the move may leave the file, if it moves it. `gives` is part of the context afterwards. `discards` says
 * whether it deletes an unfinished upload, and `isIgnored` that it changes and tells nothing.
 */
const told = (event, to, more) => ({ when: () => true, event: () => event, to, ...more })

function says(from, event, to, { when = () => true, ...more } = {}) {
  return told(event, to, { ...more, from, when: (now) => isIn(now, ...EFFECTS[from]) && when(now) })
}

const failure = (code, more) => ({ type: 'failed', code, message: 'Failed to fetch', retryable: true, ...more })
const offline = { network: { isOffline: true, beganOffline: true } }
const frozen = { network: { isOffline: false, wasFrozen: true } }

function commands({ forbids }) {
  const fromApp = {
    cancel: told({ type: 'cancel' }, /^aborted$/, {
      discards: (now) => isIn(now, 'getting_upload_params', 'uploading'),
    }),
    restart: told({ type: 'restart' }, /^getting_upload_params\.queued$|\.processing$/),
    remove: told({ type: 'remove' }, /^removed$/, { discards: () => true }),
    pause: told({ type: 'pause' }, /^uploading\.paused$/),
    resume: told({ type: 'resume' }, /^uploading\.queued$/),
    'the app swaps the file': told({ type: 'file_swapped', file: otherFile }, NOWHERE, { gives: { file: otherFile } }),
    'the app sets data': told({ type: 'data_changed', changes: { a: 1 } }, NOWHERE, {
      gives: { data: expect.objectContaining({ a: 1 }) },
    }),
  }
  if (!forbids) return fromApp
  const refused = (type) => [`press ${type}`, told({ type, byUser: true }, NOWHERE, { isIgnored: true })]
  return { ...fromApp, ...Object.fromEntries(['cancel', 'restart', 'remove'].map(refused)) }
}

function fromDropzone({ rules }) {
  const newRules = { ...rules, retryDelay: 1 }
  return {
    prepare: told({ type: 'prepare' }, prepared),
    'upload all': told({ type: 'start_when_ready' }, NOWHERE),
    'cancel all': told({ type: 'hold_when_ready' }, NOWHERE),
    'slot is granted': told({ type: 'slot_granted' }, /\.fetching$/),
    'add again': told({ type: 'picked_again', file: otherFile }, /^preparing\.listed$/),
    unmount: told({ type: 'abandon' }, /^aborted$/),
    configure: told({ type: 'configure', rules: newRules }, NOWHERE, { gives: { rules: newRules } }),
    'the form replaces data': told({ type: 'data_replaced', data: { b: 2 } }, NOWHERE, { gives: { data: { b: 2 } } }),
    'catch up': told({ type: 'catch_up' }, NOWHERE, { passesOn: 'caught_up' }),
  }
}

/** A kept file is prepared like any other, and then stops where it was before the reload. */
function fromStore({ comesBack, failure }, moves) {
  const failed = failure ? /^(preparing\.|error_upload$)/ : /^(preparing\.|exception_upload\.no_reply$)/
  const stop = { paused: /^(preparing\.|uploading\.paused$)/, failed }
  const ending = (name) => [name, { ...moves[name], to: stop[comesBack] }]
  return {
    'add again': told({ type: 'picked_again', file: otherFile, resumeAs: comesBack, failure }, /^preparing\.listed$/),
    ...Object.fromEntries(['prepare', 'validation passes'].map(ending)),
  }
}

const fromPreparation = {
  'transform returns': says('transformFile', { type: 'transformed', file: otherFile }, prepared, {
    gives: { file: otherFile },
  }),
  'transform throws': says('transformFile', { type: 'transform_failed' }, /^error_validation$/),
  'image loads': says('probeFile', { type: 'probed', media: { previewUrl: 'blob:photo' } }, prepared),
  'validation passes': says('validateFile', { type: 'validated', passed: true }, prepared),
  'validation refuses': says('validateFile', { type: 'validated', passed: false }, /^error_validation$/),
}

function fromEditor({ rules }) {
  const switchedOff = { type: 'configure', rules: { ...rules, editor: undefined } }
  const inLine = /^preparing\.listed$/
  return {
    'edit is applied': says('editFile', { type: 'edit_applied', file: otherFile }, inLine, {
      gives: { file: otherFile, edited: otherFile },
    }),
    'edit is skipped': says('editFile', { type: 'edit_skipped' }, inLine, { gives: { edited: expect.any(File) } }),
    'edit is cancelled': says('editFile', { type: 'edit_cancelled' }, /^removed$/, { discards: () => true }),
    'the editor is switched off': told(switchedOff, inLine, { when: (now) => isIn(now, 'preparing.editing') }),
  }
}

const isUnverified = ({ context }) => context.isUnverified

const fromParams = {
  'params arrive': says('fetchParams', { type: 'params_ready' }, /\.sending$/),
  'params lack a url': says('fetchParams', failure('upload-params', { retryable: false }), /^error_upload_params$/),
  'network goes during params': says('fetchParams', failure('upload-params', offline), /\.offline$/),
  'it is the same file': says('fetchParams', { type: 'checkpoint_verified' }, NOWHERE, {
    when: isUnverified,
    gives: { isUnverified: false },
  }),
  'it is another file': says('fetchParams', { type: 'checkpoint_outdated' }, NOWHERE, {
    when: isUnverified,
    gives: { isUnverified: false, checkpoint: undefined },
    discards: () => true,
  }),
}

const hasUpload = ({ context }) => context.attempt || context.checkpoint
const inherited = { type: 'checkpoint_inherited', checkpoint: { name: 'inherited' }, percent: 40 }

const fromOtherTabs = {
  'another tab is sending it': says('fetchParams', { type: 'sent_elsewhere' }, /\.other_tab$/, {
    gives: { waitsForOtherTab: true },
  }),
  'that tab stops': says('waitForTurn', { type: 'turn_came' }, /\.queued$/, { gives: { waitsForOtherTab: undefined } }),
  'another tab has stored it': says('fetchParams', { type: 'stored_elsewhere', response: 7 }, /^done$/, {
    gives: { response: 7, percent: 100 },
    endsElsewhere: true,
  }),
  'a tab closed after its last byte': says('fetchParams', { type: 'interrupted_elsewhere' }, /\.no_reply$/, {
    gives: { error: expect.objectContaining({ code: 'interrupted' }) },
    endsElsewhere: true,
  }),
}

const fromClosedTab = {
  'a closed tab leaves its upload': told(inherited, NOWHERE, {
    when: (now) => isIn(now, 'getting_upload_params') && !hasUpload(now),
    gives: { checkpoint: inherited.checkpoint, percent: 40, isUnverified: true },
  }),
  'it has an upload of its own by then': told(inherited, NOWHERE, {
    when: hasUpload,
    discardsOther: inherited.checkpoint,
  }),
}

const fromCopy = {
  'the copy is whole': told({ type: 'copy_changed', copyStatus: 'kept' }, NOWHERE, {
    when: (now) => isIn(now, 'inFlight'),
    gives: { copyStatus: 'kept' },
  }),
  'only the copy is left': says(
    'sendBytes',
    failure('file-unreadable', { retryable: false, copy: otherFile }),
    /\.(needs_file|fetching)$/,
  ),
}

const reply = { elapsed: ELAPSED }

const fromTransport = {
  'half is sent': says('sendBytes', { type: 'progress', percent: 50 }, /\.sending$/, { gives: { percent: 50 } }),
  'all is sent': says('sendBytes', { type: 'progress', percent: 100 }, /\.awaiting_reply$/),
  'browser goes offline': says('sendBytes', { type: 'network_changed', ...offline }, NOWHERE, { gives: offline }),
  'headers arrive': says('sendBytes', { type: 'accepted', reply }, /^headers_received\.replying/, {
    gives: { percent: 100 },
  }),
  'server replies 400': says('sendBytes', failure('http', { status: 400, retryable: false }), /^error_upload$/),
  'connection drops': says('sendBytes', failure('network'), /\.(no_reply|retry_wait)$/),
  'network goes': says('sendBytes', failure('network', offline), /\.(no_reply|offline)$/),
  'the page thaws': says('sendBytes', { type: 'page_resumed' }, NOWHERE),
  'the page thaws during the reply': says('receiveReply', { type: 'page_resumed' }, NOWHERE),
  'connection dropped while frozen': says('sendBytes', failure('network', frozen), /\.(no_reply|fetching)$/),
  'file changes on disk': says('sendBytes', failure('file-unreadable', { retryable: false }), /\.needs_file$/),
  'reply ends': says('receiveReply', { type: 'finished', response: 7 }, /^done$|\.processing$/, {
    gives: { response: 7 },
  }),
  'process reports': says('processFile', { type: 'process_progress', percent: 30 }, NOWHERE, {
    gives: { processPercent: 30 },
  }),
  'process ends': says('processFile', { type: 'processed', response: 8 }, /^done$/, {
    gives: { response: 8, awaitsProcess: undefined },
  }),
  'process throws': says('processFile', failure('process-failed'), /^error_upload$/, {
    gives: { awaitsProcess: true },
  }),
  'reply is cut': says('receiveReply', failure('network'), /\.no_reply$/),
  'retry is planned': says('waitToRetry', { type: 'retry_planned', retryAt: 9 }, NOWHERE, { gives: { retryAt: 9 } }),
  'retry is due': says('waitToRetry', { type: 'retry_due' }, /^uploading\.queued$/, { gives: { retryAt: undefined } }),
  'network returns': says('waitForNetwork', { type: 'online' }, /\.fetching$/),
}

function fromResumable({ services }) {
  const attempt = { adapter: services().adapter }
  const saved = (by) => ({ type: 'checkpoint_saved', attempt: by, checkpoint })
  return {
    'attempt begins': says('sendBytes', { type: 'attempt_began', attempt }, NOWHERE, { gives: { attempt } }),
    'a connection is wanted': says('sendBytes', { type: 'connection_wanted' }, NOWHERE, {
      passesOn: 'connection_wanted',
    }),
    'a connection is offered': told({ type: 'connection_offered' }, NOWHERE, {
      when: (now) => isIn(now, 'uploading.attempt'),
      passesOn: 'connection_offered',
    }),
    'a connection is borrowed': says('sendBytes', { type: 'connections_changed', borrowed: 1 }, NOWHERE, {
      gives: { borrowed: 1 },
    }),
    'checkpoint is saved': told(saved(attempt), NOWHERE, {
      when: ({ context }) => context.attempt,
      gives: { checkpoint },
    }),
    'an earlier attempt saves a checkpoint': told(saved({ isSuperseded: true }), NOWHERE, { isIgnored: true }),
  }
}

function fromClock({ stalls, timesOut }) {
  const TIMERS = { timeout: { type: 'timed_out' }, stallTimeout: { type: 'stalled' } }
  const passes = (delay, states, wait, to, more) => ({
    when: (now) => isIn(now, ...states),
    event: (now) => TIMERS[delay] ?? timeUp(now, delay),
    wait,
    to,
    ...more,
  })
  const failsWith = (code) => ({ gives: { error: expect.objectContaining({ code }) } })
  const onTheWire = ['uploading.attempt', ...EFFECTS.receiveReply]
  const timeLeft = (now) => (now.matches('headers_received') ? TIMEOUT - ELAPSED : TIMEOUT)
  const probe = passes('offlineProbe', EFFECTS.waitForNetwork, () => OFFLINE_PROBE, /\.fetching$/)
  const stall = passes(
    'stallTimeout',
    ['uploading.attempt.sending'],
    () => LONG_WAIT,
    /\.no_reply$/,
    failsWith('stalled'),
  )

  if (stalls) return { 'nothing moves': stall }
  if (timesOut) return { 'time runs out': passes('timeout', onTheWire, timeLeft, /\.no_reply$/, failsWith('timeout')) }
  return {
    'network is tried again': probe,
    'a year passes': passes('timeout', onTheWire, () => 365 * LONG_WAIT, NOWHERE, { isIgnored: true }),
    'a lifted timeout ends': told(TIMERS.timeout, NOWHERE, { isIgnored: true }),
    'a lifted stall limit ends': told(TIMERS.stallTimeout, NOWHERE, { isIgnored: true }),
  }
}

export const fileMoves = (scenario, input) => ({
  ...commands(scenario),
  ...fromDropzone(input),
  ...fromPreparation,
  ...(scenario.comesBack && fromStore(scenario, { ...fromDropzone(input), ...fromPreparation })),
  ...(scenario.edits && fromEditor(input)),
  ...fromParams,
  ...(scenario.persists && { ...fromOtherTabs, ...fromCopy }),
  ...(scenario.persists && scenario.transport === 'resumable' && fromClosedTab),
  ...fromTransport,
  ...(scenario.transport === 'resumable' && fromResumable(input)),
  ...fromClock(scenario),
})
