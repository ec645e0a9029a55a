import '../controls/theme.css';
import { render } from 'preact';

render(<h1>gammacal</h1>, document.body);
