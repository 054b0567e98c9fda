import { extensions } from './dynamic/extensions'
import { filters } from './dynamic/filters'
import { picks } from './dynamic/picks'
import { describeBookshop } from './support'

describeBookshop({ filters, extensions, picks })
