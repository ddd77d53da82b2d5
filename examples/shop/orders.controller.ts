import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse } from '@nestjs/swagger';
import { InjectRepository } from '@nestjs/typeorm';
import { patch } from 'data-object';
import { In, Repository } from 'typeorm';
import { CreateOrder, Order, OrderPage, OrderQuery, UpdateOrder } from './order.js';
import { User } from './user.js';

@Controller('orders')
export class OrdersController {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    @InjectRepository(User) private readonly users: Repository<User>,
  ) {}

  @Post()
  @ApiCreatedResponse({ type: Order, description: 'The new order' })
  async create(@Body() { userId, lines }: CreateOrder): Promise<Order> {
    if (!(await this.users.existsBy({ id: userId }))) throw new NotFoundException('There is no such user');
    return this.orders.save(Order.new({ userId, lines }));
  }

  @Get()
  @ApiOkResponse({ type: OrderPage, description: 'One page of orders, oldest first' })
  async list(@Query() { userId, status, page, pageSize }: OrderQuery): Promise<OrderPage> {
    const [orders, count] = await this.orders.findAndCount({
      where: { status: In(status), ...(userId && { userId }) },
      order: { createdAt: 'ASC', id: 'ASC' },
      skip: (page - 1) * pageSize,
      take: pageSize,
    });
    return OrderPage.new({ orders, count });
  }

  @Patch(':id')
  @ApiOkResponse({ type: Order, description: 'The changed order' })
  async update(@Param('id') id: string, @Body() changes: UpdateOrder): Promise<Order> {
    const order = await this.orders.findOneBy({ id });
    if (!order) throw new NotFoundException('There is no such order');
    return this.orders.save(patch(order, changes));
  }
}
