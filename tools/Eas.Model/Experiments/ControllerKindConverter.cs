using System.Text.Json;
using System.Text.Json.Serialization;

namespace Eas.Experiments;

/// <summary>Keeps a controller in JSON by its name.</summary>
public sealed class ControllerKindConverter : JsonConverter<ControllerKind>
{
    public override ControllerKind Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (reader.TokenType == JsonTokenType.String ? ControllerNames.Find(reader.GetString()!) : null)
        ?? throw new JsonException($"The controller must be {string.Join(" or ", ControllerNames.All)}.");

    public override void Write(Utf8JsonWriter writer, ControllerKind value, JsonSerializerOptions options) =>
        writer.WriteStringValue(ControllerNames.Of(value));
}
