import { COMEBACKS } from './departures'
import { REDIRECTS, SIGN_OUTS } from './gateway'
import { HOOK_FAULTS } from './hooks'
import { NETWORK_FAULTS } from './network'
import { NOT_OK } from './plainBackend'
import { QUOTA_FAULTS } from './quota'
import { S3_FAULTS } from './s3Backend'
import { TUS_LOSSES } from './tusBackend'
import { ACTIONS } from './user'

export const FULL_RUN = 240

/** What a full run must meet. Where one of these never came up, a clean run says nothing about it. */
export const EVERY_KIND: string[] = [
  ...NETWORK_FAULTS,
  ...ACTIONS.map((action) => `user: ${action}`),
  ...['plain', 'tus', 'S3 small', 'S3 multipart'].flatMap((hook) => HOOK_FAULTS.map((how) => `${hook} hook ${how}`)),
  ...['plain', 'tus', 'handler', 'bucket'].flatMap((server) => REDIRECTS.map((code) => `redirect ${code}: ${server}`)),
  ...SIGN_OUTS.map((status) => `signed out: ${status}`),
  NOT_OK.kind,
  ...TUS_LOSSES,
  ...S3_FAULTS,
  ...COMEBACKS,
  ...QUOTA_FAULTS,
]
