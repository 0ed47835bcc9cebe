import { Module } from '@nestjs/common';
import { BuiltSite } from './built-site.js';
import { PageDescriber } from './page-describer.service.js';
import { PagesController } from './pages.controller.js';

@Module({ controllers: [PagesController], providers: [BuiltSite, PageDescriber] })
export class PagesModule {}
