// A small service with users and orders: npm run shop
import { NestFactory } from '@nestjs/core';
import { SwaggerModule } from '@nestjs/swagger';
import { Config } from './config.js';
import { documentOf, Shop } from './shop.js';

async function main(): Promise<void> {
  const config = Config.new();
  const app = await NestFactory.create(Shop.with(config), { logger: ['error', 'warn'] });
  SwaggerModule.setup('docs', app, documentOf(app));
  await app.listen(config.port, '127.0.0.1');
  console.log(`The shop is open: ${await app.getUrl()}/docs`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
