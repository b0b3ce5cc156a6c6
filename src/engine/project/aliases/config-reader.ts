import ts from 'typescript';
import { ALIAS_ITEM_KEYS, type AliasFacts, type AliasOption } from '../../known/questions/aliases';
import { nameOf } from '../../syntax/nodes';
import { parentOf, resolvePath } from '../files/paths';
import { importsOf } from '../parsing/imports';
import type { ConfigFiles } from './config-files';
import { additionsAt, isOption, placesIn, type Addition } from './config-options';
import { ConfigPaths } from './config-paths';
import { ConfigValues, valueOfProperty, type Value } from './config-values';
import { ruleForFolders, ruleForName, ruleForPattern, type AliasRule, type AliasTable } from './rules';

/** Reads the aliases of one tool from the text of one config, and of the files that it imports. */
export class ConfigReader {
  /** Where an alias is written that only running the config would tell. */
  readonly unreadable: ts.Node[] = [];
  readonly tables: AliasTable[] = [];
  private readonly values: ConfigValues;
  private readonly paths: ConfigPaths;
  private readonly root: string;

  /** `folder` is the project's. */
  constructor(
    config: ts.SourceFile,
    folder: string,
    private readonly tool: AliasFacts,
    files: ConfigFiles,
  ) {
    this.values = new ConfigValues(files);
    this.paths = new ConfigPaths(this.values, folder);
    const own = placesIn(config);
    const root = this.textOfOption(own, tool.root?.key);
    this.root = root === undefined ? folder : resolvePath(parentOf(config.fileName), root);
    const imported = importsOf(config).flatMap(({ text }) => files.imported(text, config) ?? []);
    for (const place of [...own, ...imported.flatMap(placesIn)]) this.readTable(place, this.root);

    const include = this.textOfOption(own, tool.includeKey);
    const included = include && files.imported(`./${include}`, config);
    if (included) for (const place of placesIn(included)) this.readTable(place, parentOf(included.fileName));
  }

  private readTable(place: ts.Node, folder: string): void {
    const option = this.tool.options?.find(({ key }) => isOption(place, key));
    if (!option) return;
    const rules = additionsAt(place).flatMap((addition) => this.rulesOf(addition, option));
    if (rules.length) this.tables.push({ folder, rules, forTests: option.forTests });
  }

  private rulesOf({ name, value: node }: Addition, option: AliasOption): AliasRule[] {
    if (option.holds === 'folders') return [ruleForFolders(this.pathsIn({ node }))];
    if (name === undefined) return this.rulesIn({ node }, option);
    return this.rule(typeof name === 'string' ? name : { node: name }, { node }, option);
  }

  private rulesIn(table: Value, option: AliasOption): AliasRule[] {
    const read = (): AliasRule[] => this.paths.itemsOf(table).flatMap((item) => this.rulesInItem(item, option));
    return this.values.within(read) ?? this.giveUp(table.node);
  }

  private rulesInItem(item: Value, option: AliasOption): AliasRule[] {
    for (const keys of ALIAS_ITEM_KEYS) {
      const [name, path] = [this.values.member(item, keys.name), this.values.member(item, keys.path)];
      if (name && path) return this.rule(name, path, option);
    }
    const { node, given } = this.values.follow(item);
    // A text is the `alias` of something else, such as a flag.
    if (ts.isStringLiteralLike(node)) return [];
    if (!ts.isObjectLiteralExpression(node)) return this.giveUp(node);
    return node.properties.flatMap((property) => {
      if (ts.isSpreadAssignment(property)) return this.rulesIn({ node: property.expression, given }, option);
      const path = valueOfProperty(property);
      const name = ts.isComputedPropertyName(property.name)
        ? { node: property.name.expression, given }
        : nameOf(property);
      return path && name ? this.rule(name, { node: path, given }, option) : this.giveUp(property);
    });
  }

  private rule(name: Value | string, path: Value, { holds }: AliasOption): AliasRule[] {
    const written = typeof name === 'string' ? undefined : this.values.follow(name).node;
    if (written && ts.isRegularExpressionLiteral(written))
      return this.patternRule(written.text.slice(1, written.text.lastIndexOf('/')), path, 'match');
    const text = typeof name === 'string' ? name : this.paths.textOf(name);
    if (text === undefined) return this.giveUp(path.node);
    const isPattern = holds === 'patterns' || text.startsWith('^');
    return isPattern ? this.patternRule(text, path, 'whole') : [ruleForName(text, this.pathsIn(path))];
  }

  private patternRule(source: string, path: Value, replaces: 'whole' | 'match'): AliasRule[] {
    try {
      return [ruleForPattern(new RegExp(source), this.pathsIn(path), replaces)];
    } catch {
      return this.giveUp(path.node);
    }
  }

  private pathsIn(list: Value): string[] {
    const placeholder = this.tool.root?.placeholder;
    return this.paths.itemsOf(list).flatMap((item) => {
      // `false` stands for an empty module.
      if (item.node.kind === ts.SyntaxKind.FalseKeyword) return [];
      const path = this.paths.textOf(item);
      if (path === undefined) return this.giveUp(item.node);
      return placeholder ? path.replace(placeholder, () => `${this.root}/`) : path;
    });
  }

  private textOfOption(places: readonly ts.Node[], key: string | undefined): string | undefined {
    const place = key && places.find((each) => valueOfProperty(each) && isOption(each, key));
    const node = place && valueOfProperty(place);
    return node ? this.paths.textOf({ node }) : undefined;
  }

  private giveUp(node: ts.Node): never[] {
    this.unreadable.push(node);
    return [];
  }
}
