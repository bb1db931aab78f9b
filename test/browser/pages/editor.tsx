import * as library from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import 'machine-dropzone/styles.css'
import { createPortal } from 'react-dom'
import { startLab } from '../component/lab'

document.documentElement.style.cssText = 'color-scheme: light dark; font-family: system-ui, sans-serif'
startLab({ ...library, imageEditor, createPortal })
