import * as library from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { startLab } from '../component/lab'

document.documentElement.style.cssText = 'color-scheme: light dark; font-family: system-ui, sans-serif'
startLab(library)
