import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { AddressListsController } from './address-lists.controller.js';

@Module({ imports: [RequestsModule], controllers: [AddressListsController] })
export class AddressListsModule {}
