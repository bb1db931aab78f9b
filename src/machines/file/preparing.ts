import { withEvent } from '../actionHelpers'
import { fileSetupWithActions } from './actions'
import { emitStatus, remove, report } from './chartParts'
import { editInput } from './effects/editFile'
import { probeInput } from './effects/probeFile'
import { transformInput } from './effects/transformFile'
import { validateInput } from './effects/validateFile'

const validate = { guard: 'hasValidator', target: 'validating', description: 'Has a validator' } as const
const whenValid = [
  { guard: 'not hasTransport', target: '#file.done', description: 'Nothing to upload with' },
  { guard: 'wasPaused', target: '#file.uploading.paused', description: 'Paused before a reload' },
  {
    guard: 'hadFailed',
    target: '#file.error_upload',
    actions: 'recallFailure',
    description: 'Failed before a reload',
  },
  {
    guard: 'mayHaveArrived',
    target: '#file.exception_upload',
    actions: 'explainDoubt',
    description: 'Sent whole before a reload',
  },
  { guard: 'autoUploads', target: '#file.getting_upload_params', description: 'Starts by itself' },
  { target: '#file.ready' },
] as const

export const preparing = fileSetupWithActions.createStateConfig({
  description: 'Being edited, transformed, probed and validated.',
  tags: 'preparing',
  entry: emitStatus('preparing'),
  on: { remove, start_when_ready: { actions: 'startWhenReady' }, hold_when_ready: { actions: 'holdWhenReady' } },
  initial: 'listed',
  states: {
    listed: {
      description: 'Waits for its turn, after the rest of its batch is listed.',
      tags: ['unmeasured', 'waitsToPrepare'],
      entry: [report('preparing.listed'), 'requestTurn'],
      on: {
        prepare: [
          { guard: 'isTransformed', target: 'measuring', description: 'Already transformed' },
          { guard: 'needsEditing', target: 'editing', description: 'A picture for the editor' },
          { guard: 'hasTransform', target: 'transforming', description: 'Has a transform' },
          { target: 'measuring' },
        ],
      },
    },
    editing: {
      description: 'Waits for the user in the editor.',
      tags: 'unmeasured',
      entry: report('preparing.editing'),
      invoke: { src: 'editFile', input: editInput },
      always: { guard: 'not needsEditing', target: 'listed', description: 'The editor was switched off' },
      on: {
        edit_applied: { target: 'listed', actions: withEvent('useEdited') },
        edit_skipped: { target: 'listed', actions: withEvent('useEdited') },
        edit_cancelled: '#file.removed',
      },
    },
    transforming: {
      description: 'Waits for transform.',
      tags: 'unmeasured',
      entry: report('preparing.transforming'),
      invoke: { src: 'transformFile', input: transformInput },
      on: {
        // Back in line, since only the dropzone knows how much of `maxTotalBytes` is left by now.
        transformed: { target: 'listed', actions: withEvent('useTransformed') },
        transform_failed: { target: '#file.error_validation', actions: withEvent('explainRefusal') },
      },
    },
    measuring: {
      description: 'Checks the size.',
      always: [
        { guard: 'not isSizeInRange', target: '#file.error_file_size', description: 'Size out of range' },
        { guard: 'not fitsTotalSize', target: '#file.error_file_size', description: 'Over maxTotalBytes' },
        { guard: 'isMedia', target: 'probing', description: 'Image, audio or video' },
        validate,
        // Not by way of `valid`, which would cost each of thousands of plain files another step.
        ...whenValid,
      ],
    },
    probing: {
      description: 'Reads dimensions and duration.',
      entry: report('preparing.probing'),
      invoke: { src: 'probeFile', input: probeInput },
      on: {
        probed: [
          { ...validate, actions: withEvent('keepMedia') },
          { target: 'valid', actions: withEvent('keepMedia') },
        ],
      },
    },
    validating: {
      description: 'Waits for validate.',
      entry: report('preparing.validating'),
      invoke: { src: 'validateFile', input: validateInput },
      on: {
        validated: [
          { guard: 'passedValidation', target: 'valid', description: 'No objection' },
          { target: '#file.error_validation', actions: withEvent('explainRefusal') },
        ],
      },
    },
    valid: { description: 'Passed the probe or the validator.', always: whenValid },
  },
})
