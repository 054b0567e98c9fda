import { describeDrivers } from '../everyDriver'

describeDrivers('mariaDB', 'mySql')
