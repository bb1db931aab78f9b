import { onNetwork } from '../../../utils/network'
import { fileEffect, type FileEffect } from './fileEffect'

export const waitForNetwork: FileEffect = fileEffect(({ send }) => onNetwork('online', () => send({ type: 'online' })))
