using System.Linq;

namespace Addrules
{
    /// <summary>Makes a plan's edits of existing groups, and checks that Unity holds the settings that the plan wrote.</summary>
    static class GroupSettingsApplier
    {
        /// <summary>The plan's files must have been imported.</summary>
        public static void Run(IEditor editor, IAddressables addressables, Reply plan)
        {
            foreach (var edit in plan.groupEdits)
            {
                var group = editor.PathOfFile(edit.path);
                if (edit.AddsSchema) addressables.AddSchema(group, editor.PathOfFile(edit.schema));
                else if (!addressables.SetIncludeInBuild(group, edit.value)) throw NotTaken($"did not change Include in Build of {group}");
            }
            if (plan.expectedSchemas.Length == 0) return;
            var listed = addressables.SchemaPaths.ToLookup(path => path);
            foreach (var schema in plan.expectedSchemas)
            {
                var path = editor.PathOfFile(schema.path);
                if (!listed.Contains(path)) throw NotTaken($"did not add the schema {path} to its group");
                if (schema.values.Any(wanted => (addressables.ValueOf(path, wanted.field) ?? wanted.value) != wanted.value))
                    throw NotTaken($"did not load the new settings in {path}");
            }
        }

        static RulesException NotTaken(string what) => new RulesException($"Addressables {what}. Restart Unity, and apply the rules again.");
    }
}
