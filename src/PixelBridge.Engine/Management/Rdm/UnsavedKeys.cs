using System.Text.Json.Nodes;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Planning;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Management.Rdm;

/// <summary>
/// New values for keys of outputs. It never changes. Outputs go by their RDM ID, since the file may be reordered before the save.
/// A key holds only its latest value, so the keys that RDM can set bound its size.
/// </summary>
internal sealed class UnsavedKeys
{
    private readonly Dictionary<(int RdmId, string Key), JsonNode?> _values;

    private UnsavedKeys(Dictionary<(int RdmId, string Key), JsonNode?> values) => _values = values;

    public static UnsavedKeys None { get; } = new([]);

    public bool IsEmpty => _values.Count == 0;

    public UnsavedKeys With(IEnumerable<SettingChange> keys, OutputPlan output, BridgePlan plan)
    {
        var values = new Dictionary<(int RdmId, string Key), JsonNode?>(_values);
        foreach (var key in keys)
        {
            values[(output.RdmId, key.Key)] = key.Value;
        }

        // Virtual outputs of one universe get their IDs in the order of their addresses, which a console is free to change.
        var alike = plan.Outputs.Where(each => IsVirtual(each) && each.Runs[0].Universe == output.Runs[0].Universe).ToList();
        if (IsVirtual(output) && alike.Count > 1)
        {
            alike.ForEach(each => values[(each.RdmId, "RdmId")] = each.RdmId);
        }

        return new UnsavedKeys(values);
    }

    /// <summary>Keeps a key that has had another value since.</summary>
    public UnsavedKeys Without(UnsavedKeys saved) => new(_values.Except(saved._values).ToDictionary());

    /// <summary>Leaves out those of outputs that have gone.</summary>
    /// <param name="plan">Made from these settings.</param>
    public void ApplyTo(JsonObject settings, BridgePlan plan)
    {
        foreach (var ((id, key), value) in _values)
        {
            if (plan.WithRdmId(id) is { } output)
            {
                new SettingChange(OutputKeyPaths.Of(output, key), value).ApplyTo(settings);
            }
        }
    }

    private static bool IsVirtual(OutputPlan output) => output.Settings.Device == OutputSettings.Virtual;
}
