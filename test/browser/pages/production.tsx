import * as library from 'machine-dropzone'
import * as machines from 'machine-dropzone/machines'
import 'machine-dropzone/styles.css'
import { startLab } from '../component/lab'

startLab({ ...library, ...machines })
