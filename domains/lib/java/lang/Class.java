package java.lang;

import java.io.Serializable;
import java.lang.reflect.Type;
import jino.vm.EnumValues;
import jino.vm.Settings;

/**
 * What a closed world knows of a class. Instances are constants, and the compiler fills only those fields that the
 * program reads, so each method here touches as few as it can.
 */
public final class Class<T> implements Serializable, Type {
    private static final long serialVersionUID = 3206093459760846163L;

    private static final int PRIMITIVE = 1;
    private static final int ARRAY = 2;
    private static final int ENUM = 4;
    private static final int RECORD = 8;
    private static final int ANONYMOUS = 16;
    private static final int LOCAL = 32;
    private static final int MEMBER = 64;

    private static final int ACC_INTERFACE = 0x200;
    private static final int ACC_SYNTHETIC = 0x1000;
    private static final int ACC_ANNOTATION = 0x2000;

    private transient String name;
    private transient String simpleName;
    private transient String canonicalName;
    private transient int modifiers;
    private transient int traits;
    private transient Class<? super T> superclass;
    private transient Class<?> componentType;
    private transient Class<?> enclosingClass;
    private transient Class<?> declaringClass;
    private transient Class<?>[] interfaces;
    private transient Object emptyArray;
    private transient EnumValues enumValues;

    private Class() {}

    public String getName() { return name; }
    public String getSimpleName() { return simpleName; }
    public String getCanonicalName() { return canonicalName; }
    public int getModifiers() { return modifiers; }
    public boolean isInterface() { return (modifiers & ACC_INTERFACE) != 0; }
    public boolean isSynthetic() { return (modifiers & ACC_SYNTHETIC) != 0; }
    public boolean isAnnotation() { return (modifiers & ACC_ANNOTATION) != 0; }
    public boolean isPrimitive() { return (traits & PRIMITIVE) != 0; }
    public boolean isArray() { return (traits & ARRAY) != 0; }
    public boolean isEnum() { return (traits & ENUM) != 0; }
    public boolean isRecord() { return (traits & RECORD) != 0; }
    public boolean isAnonymousClass() { return (traits & ANONYMOUS) != 0; }
    public boolean isLocalClass() { return (traits & LOCAL) != 0; }
    public boolean isMemberClass() { return (traits & MEMBER) != 0; }
    public Class<? super T> getSuperclass() { return superclass; }
    public Class<?> getComponentType() { return componentType; }
    public Class<?> componentType() { return componentType; }
    public Class<?> getEnclosingClass() { return enclosingClass; }
    public Class<?> getDeclaringClass() { return declaringClass; }
    public Class<?>[] getInterfaces() { return interfaces.clone(); }
    public Class<?> arrayType() { return emptyArray().getClass(); }

    /** The compiler answers this itself for {@code assert} statements. */
    public boolean desiredAssertionStatus() { return Settings.assertions(); }

    @Override
    public String getTypeName() { return componentType == null ? name : componentType.getTypeName().concat("[]"); }

    public String getPackageName() {
        if (componentType != null) {
            return componentType.getPackageName();
        }
        return isPrimitive() ? "java.lang" : name.slice(0, Math.max(name.lastIndexOf('.'), 0));
    }

    public Package getPackage() { return isArray() || isPrimitive() ? null : Package.named(getPackageName()); }

    public Class<?> getNestHost() { return enclosingClass == null ? this : enclosingClass.getNestHost(); }
    public boolean isNestmateOf(Class<?> other) { return getNestHost() == other.getNestHost(); }

    public String descriptorString() {
        if (isPrimitive()) {
            return this == void.class ? "V" : arrayType().name.substring(1);
        }
        String slashed = name.replace('.', '/');
        return isArray() ? slashed : "L" + slashed + ";";
    }

    @Override
    public String toString() {
        return isPrimitive() ? name : (isInterface() ? "interface " : "class ").concat(name);
    }

    @SuppressWarnings("unchecked")
    public T[] getEnumConstants() { return enumValues == null ? null : (T[]) enumValues.values(); }

    public boolean isInstance(Object object) { return object != null && isAssignableFrom(object.getClass()); }

    public boolean isAssignableFrom(Class<?> other) {
        Class<?> wide = this;
        Class<?> narrow = other;
        while (narrow.componentType != null && wide.componentType != null) {
            wide = wide.componentType;
            narrow = narrow.componentType;
        }
        return wide == Object.class ? !narrow.isPrimitive() : narrow.inheritsFrom(wide);
    }

    private boolean inheritsFrom(Class<?> ancestor) {
        for (Class<?> type = this; type != null; type = type.superclass) {
            if (type == ancestor) {
                return true;
            }
            for (Class<?> implemented : type.interfaces) {
                if (implemented.inheritsFrom(ancestor)) {
                    return true;
                }
            }
        }
        return false;
    }

    @SuppressWarnings("unchecked")
    public T cast(Object object) {
        if (object != null && !isInstance(object)) {
            throw new ClassCastException("Cannot cast " + object.getClass().name + " to " + name);
        }
        return (T) object;
    }

    @SuppressWarnings("unchecked")
    public <U> Class<? extends U> asSubclass(Class<U> ancestor) {
        if (!ancestor.isAssignableFrom(this)) {
            throw new ClassCastException(toString());
        }
        return (Class<? extends U>) this;
    }

    /** An array of no elements of this type: the pattern from which {@code java.lang.reflect.Array} makes others. */
    public Object emptyArray() {
        if (emptyArray == null) {
            throw new IllegalArgumentException();
        }
        return emptyArray;
    }
}
