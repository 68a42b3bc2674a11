import { BlocProvider } from 'blocwork/react';
import { mount } from '../shell/mount';
import { Page } from '../shell/page';
import { FilterCubit } from './bloc/filter-cubit';
import { TodosBloc } from './bloc/todos-bloc';
import { TodoControls } from './view/todo-controls';
import { TodoList } from './view/todo-list';
import './view/todos.css';

mount(
  <BlocProvider of={TodosBloc} create={() => new TodosBloc()}>
    <BlocProvider of={FilterCubit} create={() => new FilterCubit()}>
      <Page title="Todos">
        <p className="soft">Open this page in a second tab and watch both stay in step.</p>
        <TodoControls />
        <TodoList />
      </Page>
    </BlocProvider>
  </BlocProvider>,
);
