import { adapters } from './columnTypes/adapters'
import { classicTypes } from './columnTypes/classicTypes'
import { customBooleans } from './columnTypes/customBooleans'
import { customTypes } from './columnTypes/customTypes'
import { dates } from './columnTypes/dates'
import { sqliteDates } from './columnTypes/sqliteDates'
import { uuids } from './columnTypes/uuids'
import { describeBookshop } from './support'

describeBookshop({ classicTypes, dates, uuids, customTypes, adapters, customBooleans, sqliteDates })
