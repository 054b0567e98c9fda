import { describeDrivers } from '../everyDriver'

describeDrivers('sqlite')
