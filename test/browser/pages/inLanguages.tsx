import * as library from 'machine-dropzone'
import { ar } from 'machine-dropzone/locales'
import 'machine-dropzone/styles.css'
import { startLab } from '../component/lab'

startLab({ ...library, ar })
