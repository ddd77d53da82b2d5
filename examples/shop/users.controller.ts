import {
  Body,
  ConflictException,
  Controller,
  Get,
  NotFoundException,
  Param,
  Patch,
  Post,
} from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { patch } from 'data-object';
import { Repository } from 'typeorm';
import { hashPassword } from './passwords.js';
import { CreateUser, UpdateUser, User } from './user.js';

@Controller('users')
export class UsersController {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  @Post()
  @ApiCreatedResponse({ type: User, description: 'The new user' })
  async create(@Body() { email, fullName, newsletter, password }: CreateUser): Promise<User> {
    const user = User.new({ email, fullName, newsletter, passwordHash: await hashPassword(password) });
    if (await this.users.existsBy({ email }))
      throw new ConflictException('That address already has an account');
    return this.users.save(user);
  }

  @Get(':id')
  @ApiOkResponse({ type: User, description: 'The user' })
  async read(@Param('id') id: string): Promise<User> {
    const user = await this.users.findOneBy({ id });
    if (!user) throw new NotFoundException('There is no such user');
    return user;
  }

  @Patch(':id')
  @ApiOkResponse({ type: User, description: 'The changed user' })
  async update(@Param('id') id: string, @Body() changes: UpdateUser): Promise<User> {
    return this.users.save(patch(await this.read(id), changes));
  }
}
