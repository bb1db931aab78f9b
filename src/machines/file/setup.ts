import { not, setup } from 'xstate'
import type { FileStatusEvent } from '../../files/types'
import { editFile } from './effects/editFile'
import { fetchParams } from './effects/fetchParams'
import { checkNotRestored } from './effects/fileEffect'
import { holdPreview } from './effects/holdPreview'
import { probeFile } from './effects/probeFile'
import { processFile } from './effects/processFile'
import { receiveReply } from './effects/receiveReply'
import { sendBytes } from './effects/sendBytes'
import { transformFile } from './effects/transformFile'
import { validateFile } from './effects/validateFile'
import { waitForNetwork } from './effects/waitForNetwork'
import { waitForTurn } from './effects/waitForTurn'
import { LONGEST_DELAY, waitToRetry } from './effects/waitToRetry'
import { guards } from './guards'
import type { FileContext, FileEvent, FileInput, FileTag } from './types'

const timeLeft = (limit: number, elapsed = 0): number => Math.min(Math.max(0, limit - elapsed), LONGEST_DELAY)

/** The types, guards, effects and delays that the file machine is written in. */
export const fileSetup = setup({
  types: {} as { context: FileContext; events: FileEvent; input: FileInput; tags: FileTag; emitted: FileStatusEvent },
  guards,
  actors: {
    editFile,
    transformFile,
    probeFile,
    holdPreview,
    validateFile,
    fetchParams,
    sendBytes,
    receiveReply,
    processFile,
    waitToRetry,
    waitForNetwork,
    waitForTurn,
    checkNotRestored,
  },
  delays: {
    stallTimeout: ({ context }) => timeLeft(context.rules.stallTimeout),
    timeout: ({ context, event }) =>
      timeLeft(context.rules.timeout, event.type === 'accepted' ? event.reply?.elapsed : 0),
    offlineProbe: 5000,
  },
}).extend({
  // Named, because the inspector would show each of them as just "not".
  guards: {
    'not isAcceptedType': not('isAcceptedType'),
    'not hasRoom': not('hasRoom'),
    'not needsEditing': not('needsEditing'),
    'not isSizeInRange': not('isSizeInRange'),
    'not fitsTotalSize': not('fitsTotalSize'),
    'not hasTransport': not('hasTransport'),
  },
})
